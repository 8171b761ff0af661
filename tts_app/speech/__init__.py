"""From a project to plans and audio: the one engine behind every door."""
