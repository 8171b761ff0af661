def test_what_a_document_loses_stays_on_the_screen(user, tmp_path):
    page = "<p>你好<span hidden>答案</span>。<aside class='footnote'>注文</aside><p>再见。"
    (tmp_path / "a.html").write_text(page, "utf-8")
    user.shared.files.open(tmp_path / "a.html")
    user.wait(lambda: user.project.text == "你好。\n再见。")
    user.settle()
    assert user.window.messages.text().splitlines() == [
        "Warning: a.html: left out hidden text (1 in all): '答案'.",
        "Warning: a.html: left out footnotes and endnotes (1 in all): '注文'.",
    ]
