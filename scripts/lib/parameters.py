"""Prints docs/parameters.md from the declarations of the parameters and the rule sets."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from liftbench.design.files import allowed_values, shown_value
from liftbench.loads.rules import Rule, rule_set
from liftbench.machines import OUR_MACHINES, PRESETS

INTRODUCTION = """# Parameters

[Design files](design-files.md) says how to set these, and `liftbench new PRESET` lists those of one machine.
This page is made by `scripts/parameters`.

Each machine's own parameters come first. [Those that several share](#shared-parameters) stand once, and so do the
[values of the rule sets](#rule-values).
"""
SHARED = "Where the column Preset names machines, only those have the parameter. Otherwise all have it."


def _table(title: str, headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def line(cells: Iterable[str]) -> str:
        return "| " + " | ".join(" ".join(cell.replace("|", r"\|").split()) for cell in cells) + " |\n"

    return f"### {title}\n\n{line(headings)}|{'---|' * len(headings)}\n{''.join(map(line, rows))}"


def _by_name(texts: Mapping[str, str], count: int) -> str:
    """One text if all `count` names have it. Otherwise each text follows the names that have it."""
    names = defaultdict(list)
    for name, text in texts.items():
        names[text].append(name)
    if len(texts) == count and len(names) == 1:
        return next(iter(names))
    return "<br>".join(f"*{', '.join(each)}*: {text or 'empty'}" for text, each in names.items())


def _parameters() -> Iterator[str]:
    values: dict[tuple[str, ...], dict[str, str]] = defaultdict(dict)
    for entry in OUR_MACHINES.values():
        preset = PRESETS.design(entry.design.machine)
        for each in preset.parameters():
            meaning = each.group, f"`{each.key}`", allowed_values(each), each.help
            values[meaning][preset.machine] = shown_value(each, getattr(preset, each.key))
    titles = {entry.design.machine: entry.title for entry in OUR_MACHINES.values()}
    sections = {title: defaultdict(list) for title in (*titles.values(), "Shared parameters")}
    for (group, key, allowed, meaning), presets in values.items():
        shared = len(presets) > 1
        title = "Shared parameters" if shared else titles[next(iter(presets))]
        sections[title][group].append((key, _by_name(presets, len(titles) if shared else 1), allowed, meaning))
    for title, groups in sections.items():
        yield f"## {title}\n" + (f"\n{SHARED}\n" if title not in titles.values() else "")
        yield from (_table(group, ("Key", "Preset", "Allowed", "Meaning"), rows) for group, rows in groups.items())


def _rule_cell(rule: Rule) -> str:
    if rule.choices:
        return " or ".join(rule.choices)
    return f"{rule.value:g}: {rule.source}" + ("" if rule.confirmed else " (unconfirmed)")


def _rules() -> Iterator[str]:
    yield "## Rule values\n\nWhere a value names rule sets, it holds in those alone.\n"
    machines = defaultdict(list)
    for entry in OUR_MACHINES.values():
        names = next(each for each in entry.design.parameters() if each.key == "rule_set").choices
        machines[tuple(names)].append(f"`{entry.design.machine}`")
    for names, users in machines.items():
        cells: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
        for name in names:
            for key, rule in rule_set(name).values.items():
                cells[f"`{key}`", rule.help][name] = _rule_cell(rule)
        rows = [(*meaning, _by_name(texts, len(names))) for meaning, texts in cells.items()]
        yield _table(f"For {', '.join(users)}", ("Key under `rules`", "Meaning", "Value and source"), rows)


def page() -> str:
    return "\n".join((INTRODUCTION, *_parameters(), *_rules()))


if __name__ == "__main__":
    print(page(), end="")
