"""The loudspeaker and the microphone as the window uses them, which take turns."""
