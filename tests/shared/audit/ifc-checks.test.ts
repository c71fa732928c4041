import { expect, test } from 'vitest'
import { linkCauses } from '@shared/audit/link-causes'
import { Pipeline } from '@shared/audit/pipeline'
import { repairAll } from '@shared/audit/fixes/repairs/batch'
import { Projects } from '@shared/model/units/ifc-projects'
import { readText } from '../../support/exchange'
import { IfcFile } from '../../support/ifc'
import { faultsIn, versionOf } from '../../support/repairing'

const CORNERS = ['(0.,0.,0.)', '(9.,0.,0.)', '(0.,9.,0.)', '(0.,0.,9.)']
const FACES = ['132', '124', '234', '143']
const turned = (face) => [...face].reverse().join('')
const listOf = (face) => `(${[...face]})`

function faultsOf(write) {
  const ifc = new IfcFile()
  write(ifc)
  const findings = linkCauses(new Pipeline('audit').findings(ifc.read()))
  return findings.filter(({ cause }) => !cause).map(({ rule, code, impact }) => `${rule ?? code} ${impact}`)
}

const pointsIn = (ifc, corners = CORNERS) => ifc.add(`IFCCARTESIANPOINTLIST3D((${corners}))`)
const ofMesh = (write) =>
  faultsOf((ifc) => {
    const body = ifc.add(`IFCSHAPEREPRESENTATION(${ifc.context},'Body','Tessellation',(${write(ifc)}))`)
    ifc.element('IFCMEMBER', 'Wedge', { shape: ifc.add(`IFCPRODUCTDEFINITIONSHAPE($,$,(${body}))`) })
  })

const triangulated =
  (faces, closed = '.T.', indexes = '$') =>
  (ifc) =>
    ifc.add(`IFCTRIANGULATEDFACESET(${pointsIn(ifc)},$,${closed},(${faces.map(listOf)}),${indexes})`)

const polygonal = (faces) => (ifc) => {
  const polygons = faces.map((face) => ifc.add(`IFCINDEXEDPOLYGONALFACE(${listOf(face)})`))
  return ifc.add(`IFCPOLYGONALFACESET(${pointsIn(ifc)},.T.,(${polygons}),$)`)
}

/** Each face has points of its own, and is written backwards with its orientation false. */
const faceted = (faces) => (ifc) => {
  const written = faces.map((face) => {
    const points = [...turned(face)].map((corner) => ifc.add(`IFCCARTESIANPOINT(${CORNERS[+corner - 1]})`))
    return ifc.add(`IFCFACE((${ifc.add(`IFCFACEOUTERBOUND(${ifc.add(`IFCPOLYLOOP((${points}))`)},.F.)`)}))`)
  })
  return ifc.add(`IFCFACETEDBREP(${ifc.add(`IFCCLOSEDSHELL((${written}))`)})`)
}

test.each(Object.entries({ triangulated, polygonal, faceted }))('a %s solid is closed and oriented', (_, mesh) => {
  expect(ofMesh(mesh(FACES))).toEqual([])
  expect(ofMesh(mesh(FACES.slice(1)))).toEqual(['mesh-open suspect'])
  expect(ofMesh(mesh(FACES.with(0, turned(FACES[0]))))).toEqual(['mesh-inconsistent suspect'])
  expect(ofMesh(mesh(FACES.map(turned)))).toEqual(['mesh-inside-out suspect'])
})

function repaired(write, codes) {
  const ifc = new IfcFile()
  ifc.add(`IFCSHAPEREPRESENTATION(${ifc.context},'Body','Tessellation',(${write(ifc)}))`)
  const { version, made, left } = repairAll(
    versionOf(ifc.read(), () => undefined),
    { codes },
  )
  const text = new TextDecoder().decode(version.file.bytes)
  return { made: made.length, faults: faultsIn(version).map(({ code }) => code), why: left.at(0)?.reason, text }
}

test.each(Object.entries({ triangulated, polygonal, faceted }))('a %s solid is repaired', (_, mesh) => {
  const spoilt = [FACES.slice(1), [...FACES, FACES[2]], FACES.with(0, turned(FACES[0])), FACES.map(turned)]
  const codes = ['mesh-open', 'mesh-inconsistent', 'mesh-inside-out']
  for (const faces of spoilt) expect(repaired(mesh(faces), codes)).toMatchObject({ made: 1, faults: [] })
  expect(repaired(mesh([turned(FACES[1]), ...FACES.slice(2)]), codes)).toMatchObject({ made: 2, faults: [] })
  expect(repaired(mesh(FACES.slice(2)), codes)).toMatchObject({ made: 0, why: 'the hole is not flat' })
  expect(repaired(mesh(FACES.slice(3)), codes)).toMatchObject({ made: 0, why: expect.stringContaining('back to back') })
})

test('a project is given the length unit that the user names', () => {
  const ifc = new IfcFile()
  ifc.element('IFCPIPESEGMENT', 'Pipe', { shape: ifc.tube(10, 1, 100).shape })
  const text = new TextDecoder().decode(ifc.read().bytes)
  for (const spoilt of [
    text.replace('.LENGTHUNIT.,.MILLI.,.METRE.', '.TIMEUNIT.,$,.SECOND.'),
    text.replace(/,#2\);/, ',$);').replace(/#[12]=.*/g, ''),
  ]) {
    const repair = (unit?) =>
      repairAll(
        versionOf(readText(spoilt), () => undefined),
        { codes: ['unknown-unit'], unit },
      )
    expect(repair().left).toMatchObject([{ reason: expect.stringContaining('--unit') }])
    expect(new Projects(repair('foot').version.file).fallback).toMatchObject({ isKnown: true, millimetres: 304.8 })
  }
})

test('normals are turned with their triangles', () => {
  const normals = '((1.,1.,1.),(-1.,0.,0.),(0.,-1.,0.),(0.,0.,1.))'
  const mesh = (ifc) =>
    ifc.add(`IFCTRIANGULATEDFACESET(${pointsIn(ifc)},${normals},.T.,(${FACES.map(turned).map(listOf)}),$)`)
  expect(repaired(mesh, ['mesh-inside-out']).text).toContain('((-1.,-1.,-1.),(1.,0.,0.),(0.,1.,0.),(0.,0.,1.))')
})

test('a face set that is not called closed may be open', () => {
  expect(ofMesh(triangulated(FACES.slice(1), '$'))).toEqual([])
})

test.each([
  ['132', ['gem001 suspect']],
  ['231', []],
])('a hole may run either way: %s', (order, faults) => {
  const mesh = (ifc) => {
    const points = pointsIn(ifc, [...CORNERS, '(1.,1.,0.)', '(3.,1.,0.)', '(1.,3.,0.)'])
    const hole = [...order].map((corner) => +corner + 4)
    const faces = [...FACES.slice(1), '576'].map((face) => ifc.add(`IFCINDEXEDPOLYGONALFACE(${listOf(face)})`))
    const holed = ifc.add(`IFCINDEXEDPOLYGONALFACEWITHVOIDS((1,3,2),((${hole})))`)
    return ifc.add(`IFCPOLYGONALFACESET(${points},.T.,(${faces},${holed}),$)`)
  }
  // The solid is sound either way, though the agreement on edges allows only one.
  expect(ofMesh(mesh)).toEqual(faults)
})

test('indexes are in range, also through PnIndex', () => {
  for (const mesh of [triangulated(['125'], '$'), triangulated(FACES, '$', '(1,2,3)')])
    expect(ofMesh(mesh)).toEqual(['index-out-of-range harmful'])
  // It is called closed, which cannot be checked.
  expect(ofMesh(polygonal(['120']))).toEqual(['agreement-unchecked note', 'index-out-of-range harmful'])
  expect(ofMesh(triangulated(FACES, '.T.', '(2,1,3,4)'))).toEqual(['mesh-inside-out suspect'])
})

test('a mesh without points cannot be read', () => {
  expect(ofMesh((ifc) => ifc.add('IFCTRIANGULATEDFACESET($,$,$,((1,2,3)),$)'))).toEqual([
    'agreement-unchecked note',
    'mesh-unreadable harmful',
  ])
})

test('a ring of placements or of parts is reported once', () => {
  const placements = (ifc) => {
    const axes = ifc.axes([0, 0, 0])
    const second = `#${+axes.slice(1) + 2}`
    ifc.add(`IFCLOCALPLACEMENT(${ifc.add(`IFCLOCALPLACEMENT(${second},${axes})`)},${axes})`)
    ifc.element('IFCMEMBER', 'Strut', { placement: ifc.placement([0, 0, 0], { within: second }) })
  }
  const parts = (isRing) => (ifc) => {
    const [a, b] = ['A', 'B'].map((name) => ifc.element('IFCELEMENTASSEMBLY', name))
    ifc.rooted('IFCRELAGGREGATES', '', `${a},(${b})`)
    if (isRing) ifc.rooted('IFCRELNESTS', '', `${b},(${a})`)
  }
  expect(faultsOf(placements)).toEqual(['placement-cycle harmful'])
  expect(faultsOf(parts(true))).toEqual(['assembly-cycle harmful'])
  expect(faultsOf(parts(false))).toEqual([])
})
