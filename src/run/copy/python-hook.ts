import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unique } from '../../collections.js';
import type { Places } from './places.js';

// Python imports sitecustomize after it has read every .pth file and installed their finders.
// So this one works for whichever interpreter the command starts, and for any editable install.
const SITE_CUSTOMIZE = `
import importlib.machinery, importlib.util, json, os, sys

HERE = os.path.dirname(os.path.abspath(__file__))
with open(os.path.join(HERE, "settings.json"), encoding="utf-8") as file:
    SETTINGS = json.load(file)
CHECKOUT, COPY, WATCHED = SETTINGS["checkout"], SETTINGS["copy"], set(SETTINGS["watched"])


def inside(folder, path):
    return (path + os.sep).startswith(folder + os.sep)


def moved(path):
    real = os.path.realpath(path)
    installed = "site-packages" in real or (inside(sys.prefix, real) and inside(CHECKOUT, sys.prefix))
    if installed or inside(COPY, real) or not inside(CHECKOUT, real):
        return path
    return COPY + real[len(CHECKOUT):]


def note(line):
    with open(os.path.join(HERE, "loaded"), "a", encoding="utf-8") as file:
        file.write(line + "\\n")


class CopyFinder:
    @classmethod
    def find_spec(cls, name, path=None, target=None):
        later = sys.meta_path[sys.meta_path.index(cls) + 1:] if cls in sys.meta_path else []
        specs = (each.find_spec(name, path, target) for each in later if hasattr(each, "find_spec"))
        spec = next((each for each in specs if each is not None), None)
        if spec is None or not spec.has_location:
            return spec
        origin = moved(spec.origin)
        if origin == spec.origin:
            if os.path.basename(origin) in WATCHED and not inside(COPY, os.path.realpath(origin)):
                note(origin)
            return spec
        if not os.path.exists(origin):
            raise ModuleNotFoundError("No module named %r" % name, name=name)
        return importlib.util.spec_from_file_location(name, origin)


note("")
sys.path[:] = [moved(entry) if os.path.isabs(entry) else entry for entry in sys.path]
sys.meta_path.insert(0, CopyFinder)

shadowed = importlib.machinery.PathFinder.find_spec(
    "sitecustomize", [entry for entry in sys.path if os.path.abspath(entry) != HERE]
)
if shadowed is not None and shadowed.loader is not None:
    shadowed.loader.exec_module(importlib.util.module_from_spec(shadowed))
`;

/** Makes Python import from the copy whatever it would have imported from the checkout. */
export class PythonHook {
  /** Belongs first on PYTHONPATH. */
  readonly folder: string;

  /** `watched` are the file names of the modules that the change edits. */
  constructor(scratch: string, places: Places, watched: readonly string[]) {
    this.folder = join(scratch, 'python-hook');
    mkdirSync(this.folder);
    writeFileSync(join(this.folder, 'sitecustomize.py'), SITE_CUSTOMIZE);
    writeFileSync(join(this.folder, 'settings.json'), JSON.stringify({ ...places, watched }));
  }

  /** The watched modules that came from outside the copy; undefined if no Python ran the hook. */
  loadedElsewhere(): string[] | undefined {
    const log = join(this.folder, 'loaded');
    if (!existsSync(log)) return undefined;
    return unique(readFileSync(log, 'utf8').split(/\r?\n/)).filter(Boolean);
  }
}
