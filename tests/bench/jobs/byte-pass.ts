import { readFileSync } from 'node:fs'

// The least that any reader must do: read the file, and look at each byte once.
const started = performance.now()
const semicolons = count(readFileSync(process.argv[2]))
console.log(JSON.stringify({ seconds: (performance.now() - started) / 1000, semicolons }))

function count(bytes) {
  let found = 0
  for (let at = 0; at < bytes.length; at++) if (bytes[at] === 59) found++
  return found
}
