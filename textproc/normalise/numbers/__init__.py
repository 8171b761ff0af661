"""The rules for each kind of number: amounts, dates, codes, names and scores."""
