"""Prints docs/parameters.md from the declarations of the parameters and the rule sets."""

from __future__ import annotations

from liftbench.design.files import allowed_values, parameter_groups, shown_value
from liftbench.loads.rules import Rule, rule_set
from liftbench.machines import OUR_MACHINES, PRESETS


def parameter_table(design):
    """Markdown: a third-level heading and a table for each group of parameters."""
    blocks = []
    for group, parameters in parameter_groups(type(design)).items():
        rows = [f"### {group}", "", "| Key | Preset | Allowed | Meaning |", "|---|---|---|---|"]
        for parameter in parameters:
            cells = (
                f"`{parameter.key}`",
                shown_value(parameter, getattr(design, parameter.key)),
                allowed_values(parameter),
                parameter.help,
            )
            rows.append("| " + " | ".join(" ".join(cell.replace("|", r"\|").split()) for cell in cells) + " |")
        blocks.append("\n".join(rows) + "\n")
    return "\n".join(blocks)


def _rule_cell(rule: Rule) -> str:
    if rule.choices:
        return " or ".join(rule.choices)
    return f"{rule.value:g}: {rule.source}" + ("" if rule.confirmed else " (unconfirmed)")


def page() -> str:
    origin = "Made by `scripts/parameters`. [Design files](design-files.md) says how to set them."
    lines = ["# Parameters", "", origin, ""]
    for entry in OUR_MACHINES.values():
        lines += [f"## {entry.title}", "", parameter_table(PRESETS.design(entry.design.machine))]
        for name in next(each for each in entry.design.parameters() if each.key == "rule_set").choices:
            lines += [
                f"### Rule set: {name}",
                "",
                "| Key under `rules` | Meaning | Value and source |",
                "|---|---|---|",
            ]
            lines += [f"| `{key}` | {rule.help} | {_rule_cell(rule)} |" for key, rule in rule_set(name).values.items()]
            lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    print(page(), end="")
