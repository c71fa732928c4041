import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { IfcAPI, LogLevel } from 'web-ifc'

// It counts the points of a circle, the first one twice.
const SETTINGS = { CIRCLE_SEGMENTS: 33 }

const api = new IfcAPI()
await api.Init()
api.SetLogLevel(LogLevel.LOG_LEVEL_OFF)

const files = {}
for (const path of process.argv.slice(2)) {
  const started = performance.now()
  const model = api.OpenModel(readFileSync(path), SETTINGS)
  // Like ours, a shape is fetched once however often it is placed, and kept.
  const shapes = new Map()
  let triangles = 0
  api.StreamAllMeshes(model, ({ geometries }) => {
    for (let at = 0; at < geometries.size(); at++) {
      const id = geometries.get(at).geometryExpressID
      if (!shapes.has(id)) shapes.set(id, arraysOf(api.GetGeometry(model, id)))
      triangles += shapes.get(id).indices.length / 3
    }
  })
  files[basename(path)] = { seconds: (performance.now() - started) / 1000, triangles }
  api.CloseModel(model)
}
console.log(JSON.stringify(files))

function arraysOf(geometry) {
  const vertices = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize())
  const indices = api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize())
  geometry.delete()
  return { vertices, indices }
}
