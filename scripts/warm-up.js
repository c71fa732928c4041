// Part of the build: calls the functions that a command's start-up needs, and has their bytecode saved.
const [{ runProgram }, { validateTask }, { writeCaches }] = await Promise.all(
  process.argv.slice(2).map((url) => import(url)),
)
// The build must not depend on the user's schemas.
process.env.STEPBENCH_HOME = 'out'
process.env.STEPBENCH_SCHEMA_PATH = ''
const path = 'resources/samples/skid-with-faults.stp'
await runProgram(['info', path])
await runProgram(['validate', path])
// The command did this on another thread.
validateTask({ path, options: { format: 'text' }, muted: [], annotates: true })
writeCaches()
// The sample's faults are none of the build's.
process.exitCode = 0
