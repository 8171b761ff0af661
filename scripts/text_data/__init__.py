"""The steps of build_text_data.py, and the project's own word lists."""
