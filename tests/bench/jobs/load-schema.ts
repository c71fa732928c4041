import { readFileSync } from 'node:fs'
import { loadSchemas } from '@shared/express/schema-set'

const started = performance.now()
const [file, how] = process.argv.slice(2)
const { schemas } = loadSchemas([{ file, text: readFileSync(file, 'utf8'), isSound: how === 'sound' }])
console.log(JSON.stringify({ seconds: (performance.now() - started) / 1000, entities: schemas[0].entities.size }))
