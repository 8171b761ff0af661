"""What a lesson adds to plain speech: repeats, meanings and a handout."""
