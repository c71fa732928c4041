import { IfcFile } from './ifc'

/** Four pipes and a valve in two systems. The ends of P-1 and P-2 are connected, but lie 3 mm apart. */
export function pipework() {
  const ifc = new IfcFile()
  const pipe = (tag, size, length) =>
    ifc.describe(ifc.element('IFCPIPESEGMENT', tag), {
      NominalDiameter: `IFCTEXT('${size}')`,
      Length: `IFCLENGTHMEASURE(${length}.)`,
    })
  const [first, second, third] = [pipe('P-1', 'DN100', 1200), pipe('P-2', 'DN100', 300), pipe('=P-3', 'DN25', 450)]
  const fourth = ifc.element('IFCPIPESEGMENT', 'P-4', { shape: ifc.tube(30.15, 3.91, 2000).shape })
  const valve = ifc.element('IFCVALVE', 'V-1')
  ifc.rooted('IFCRELCONNECTSPORTS', '', `${ifc.port(first, [0, 0, 0])},${ifc.port(second, [3, 0, 0])},$`)
  ifc.group('Cooling', [first, second, valve])
  ifc.group('Drain', [third, fourth])
  return ifc
}
