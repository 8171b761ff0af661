"""The Markdown, HTML and note marks in text that was pasted from a chatbot or a web page."""
