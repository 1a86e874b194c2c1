// Preloaded into a measured process: hands its peak memory, in kilobytes, to the benchmark.
process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));
