"""`python -m sample_models [FOLDER]` writes the samples and their project files."""

import sys
from pathlib import Path

from sample_models import faulty_frame, frame, theran


def write_samples(folder: Path) -> list[Path]:
    samples = {
        "frame_complying": (frame("dmo"), "dmo"),
        "frame_complying_des": (frame("des"), "des"),
        "frame_faulty": (faulty_frame(), "dmo"),
    }
    folder.mkdir(parents=True, exist_ok=True)
    written = []
    for name, (scene, dissipation) in samples.items():
        project = folder / f"{name}.toml"
        project.write_text(_project_file(name, dissipation), encoding="utf-8", newline="\n")
        written += [scene.write(folder / f"{name}.ifc", grouping="mapped"), project]
    for suffix, content in ((".toml", theran.PROJECT), (".csv", theran.FORCES)):
        written.append(folder / f"theran_beam{suffix}")
        written[-1].write_text(content, encoding="utf-8", newline="\n")
    return [*written, theran.theran_beam().write(folder / "theran_beam.ifc", grouping="mapped")]


def _project_file(name: str, dissipation: str) -> str:
    return f"""\
# ifccheck check sample_models/{name}.ifc --config sample_models/{name}.toml
code = "nsr-10"
dissipation = "{dissipation}"

[defaults]
torsion = false    # unless the model or an entry below says otherwise

# The edge girders of the first floor carry joists on one side only.
[[members]]
match = {{ name = "VG-105", storey = "Piso 2" }}
torsion = true

[[members]]
match = {{ name = "VG-107", storey = "Piso 2" }}
torsion = true
"""


if __name__ == "__main__":
    for path in write_samples(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent):
        print(path)
