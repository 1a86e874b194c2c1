import { togglesDocstring } from './source-lines.js';

export interface ModuleImport {
  /** As written: "a.b" or ".b" in Python, "../a/b" in JavaScript. */
  readonly module: string;
  readonly line: number;
}

const PYTHON_IMPORT = /^(?:from ([\w.]{1,300}) import\b|import ([\w.]{1,300}))/;
// The code expects that an import in these blocks may fail, or never runs it.
const PYTHON_GUARD = /^(?:try:|except\b|if\b|elif\b|else:|with .{0,200}(?:raises|suppress)\()/;
const SCRIPT_IMPORT =
  /^(?:(?:import|export|\}) (?:[^'"]{0,500} )?from |import |(?:const|let|var|\}) [^'"]{0,300}(?:require|await import)\()['"](\.{1,2}\/[^'"]{1,300})['"]/;
const TYPES_ONLY = /^(?:import|export) type\b/;

/** The imports that must succeed for a Python file to run. */
export function pythonImportsIn(source: string): ModuleImport[] {
  const imports: ModuleImport[] = [];
  let inDocstring = false;
  let guardIndent = Infinity;
  source.split('\n').forEach((raw, index) => {
    const text = raw.trim();
    const wasInDocstring = inDocstring;
    if (togglesDocstring(text)) inDocstring = !inDocstring;
    if (wasInDocstring || text === '' || text.startsWith('#')) return;
    const indent = raw.length - raw.trimStart().length;
    if (indent > guardIndent) return;
    guardIndent = PYTHON_GUARD.test(text) ? indent : Infinity;
    const [, from, plain] = PYTHON_IMPORT.exec(text) ?? [];
    const module = from ?? plain;
    if (module !== undefined) imports.push({ module, line: index + 1 });
  });
  return imports;
}

/** The relative imports of a JavaScript or TypeScript file, without those of types alone. */
export function scriptImportsIn(source: string): ModuleImport[] {
  const imports: ModuleImport[] = [];
  let [inComment, inTemplate, inTypes] = [false, false, false];
  source.split('\n').forEach((raw, index) => {
    const text = raw.slice(0, 1000).trim();
    inComment ||= !inTemplate && text.startsWith('/*');
    const isCode = !inComment && !inTemplate && !text.startsWith('//');
    if (!inComment && !text.startsWith('//') && text.split('`').length % 2 === 0)
      inTemplate = !inTemplate;
    if (text.includes('*/')) inComment = false;
    if (!isCode) return;
    if (/^(?:import|export|const|let|var) /.test(text)) inTypes = TYPES_ONLY.test(text);
    const module = SCRIPT_IMPORT.exec(text)?.[1];
    if (module !== undefined && !inTypes) imports.push({ module, line: index + 1 });
  });
  return imports;
}
