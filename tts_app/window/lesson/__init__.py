"""The Lesson workspace, where a teacher prepares dialogues and dictations."""
