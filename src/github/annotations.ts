import * as core from '@actions/core';
import type { Report } from '../gate/report.js';
import { terminalText } from '../report/escape.js';

export function annotate({ findings }: Report): void {
  for (const finding of findings) {
    if (!finding.blocking && (!finding.new || finding.waived !== undefined)) continue;
    const { rule, path, line, endLine, severity, message } = finding;
    core[severity](terminalText(message), {
      title: rule,
      file: path ?? undefined,
      startLine: line ?? undefined,
      endLine,
    });
  }
}
