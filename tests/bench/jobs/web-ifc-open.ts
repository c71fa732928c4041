import { readFileSync } from 'node:fs'
import { IfcAPI } from 'web-ifc'

const api = new IfcAPI()
await api.Init()
const model = api.OpenModel(readFileSync(process.argv[2]))
console.log(JSON.stringify({ highestId: api.GetMaxExpressID(model) }))
