"""Rules that other packages add through an entry point."""

import re
from importlib.metadata import EntryPoint, entry_points

from ifccheck.codes.edition import Edition
from ifccheck.errors import InputError
from ifccheck.extend import OfficeRule, Sentence
from ifccheck.output.wording import LANGUAGES, catalogue
from ifccheck.rules.engine.registry import Group, Rule, all_rules

GROUP = "ifccheck.rules"


def known_rules() -> dict[str, Rule]:
    rules = dict(all_rules())
    for entry in sorted(entry_points(group=GROUP), key=lambda entry: (entry.name, entry.value)):
        try:
            for own in _offered_by(entry):
                if own.id in rules:
                    raise ValueError(f"the id {own.id} is taken")
                rules[own.id] = _adopted(own)
        except Exception as error:  # A run without the office's rules would look like one that met them.
            raise InputError(
                f"the rule plugin '{entry.name}' ({entry.value}) cannot be loaded: "
                f"{type(error).__name__}: {error}. Mend it or uninstall it."
            ) from error
    return rules


def _offered_by(entry: EntryPoint) -> list[OfficeRule]:
    loaded = entry.load()
    offered = list(loaded) if isinstance(loaded, list | tuple) else [loaded]
    if not all(isinstance(own, OfficeRule) for own in offered):
        raise TypeError("it should name an ifccheck.extend.OfficeRule, or a list of them")
    return offered


def _adopted(own: OfficeRule) -> Rule:
    if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", own.id):
        raise ValueError(f"the id '{own.id}' should be lower-case words joined by hyphens")
    documentation: dict[str, Sentence] = {
        "title": own.title,
        "measures": own.measures or own.title,
        "assumes": own.assumes,
        "mend": own.mend,
        **{edition.value: own.clause for edition in Edition},
    }
    for part, sentence in documentation.items():
        literal = {
            lang: re.sub("[{}]", r"\g<0>\g<0>", words) for lang, words in _by_language(sentence).items()
        }
        _add_wording(f"rule.{own.id}.{part}", literal)
    for key, sentence in own.wording.items():
        _add_wording(key, _by_language(sentence))
    return Rule(own.id, Group.OFFICE, own.on, own.judge, dict.fromkeys(Edition, own.clause), own.needs_bars)


def _by_language(sentence: Sentence) -> dict[str, str]:
    if isinstance(sentence, str):
        return dict.fromkeys(LANGUAGES, sentence)
    if not sentence or sentence.keys() - LANGUAGES:
        raise ValueError(f"the languages of {dict(sentence)} should be among {', '.join(LANGUAGES)}")
    return {language: sentence.get(language, next(iter(sentence.values()))) for language in LANGUAGES}


def _add_wording(key: str, templates: dict[str, str]) -> None:
    if catalogue().setdefault(key, templates) != templates:
        raise ValueError(f"the wording key {key} is taken")
