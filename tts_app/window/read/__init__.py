"""The Read workspace, where a book is listened to."""
