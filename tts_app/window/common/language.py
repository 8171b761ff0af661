"""The interface's language. The catalogues are in resources/translations."""

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from resources.messages import Message
from resources.paths import SHIPPED

LANGUAGE_NAMES = {"en": "English", "zh_CN": "简体中文", "zh_TW": "繁體中文"}


def tr(english: str) -> str:
    return QCoreApplication.translate("Yiyang", english)


def worded(message: Message) -> str:
    """An error's or a warning's message, in the interface's language."""
    return message.text(installed_language())


def installed_language() -> str:
    application = QCoreApplication.instance()
    return (application and application.property("language")) or "en"


def language_for(wanted: list[str]) -> str:
    """The first of the tags `wanted`, such as zh-Hant-HK, that the interface has; else "en"."""
    for locale in map(QLocale, wanted):
        if locale.language() in (QLocale.Language.Chinese, QLocale.Language.Cantonese):
            return "zh_TW" if locale.script() == QLocale.Script.TraditionalHanScript else "zh_CN"
        if locale.language() == QLocale.Language.English:
            break
    return "en"


def install_language(application: QCoreApplication, language: str) -> None:
    """Load a language's catalogues. A name not in `LANGUAGE_NAMES` means the system's."""
    if language not in LANGUAGE_NAMES:
        language = language_for(QLocale.system().uiLanguages())
    application.setProperty("language", language)
    for old in application.findChildren(QTranslator):
        application.removeTranslator(old)
        old.setParent(None)
    qt_folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    for name, folder in (("qtbase", qt_folder), ("yiyang", str(SHIPPED / "translations"))):
        translator = QTranslator(application)
        if translator.load(f"{name}_{language}", folder):
            application.installTranslator(translator)
