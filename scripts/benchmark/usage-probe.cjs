// Preloaded into a measured process: hands its own use of CPU and memory to the benchmark.
process.on('exit', () => require('node:fs').writeSync(3, JSON.stringify(process.resourceUsage())));
