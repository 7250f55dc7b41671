"""`mapviewer list`: the projections."""

import json

import click

from mapviewer.projections.catalogue import entries


@click.command("list")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, with an example of each.")
def command(as_json: bool) -> None:
    """List the projections."""
    if as_json:
        rows = [
            {"id": entry.id, "name": entry.name, "family": entry.family, "example": entry.example}
            for entry in entries()
        ]
        click.echo(json.dumps(rows, indent=2, ensure_ascii=False))
        return
    id_width = max(len(entry.id) for entry in entries())
    family_width = max(len(entry.family) for entry in entries())
    for entry in sorted(entries(), key=lambda entry: (entry.family, entry.name.casefold())):
        click.echo(f"{entry.id:{id_width}}  {entry.family:{family_width}}  {entry.name}")
