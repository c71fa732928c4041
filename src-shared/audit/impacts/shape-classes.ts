import type { Impact } from '../../common/impact'
import type { ImpactClass, ImpactClasses } from './impact-class'

const from =
  (source: string) =>
  (impact: Impact, title: string, reason: string): ImpactClass => ({ impact, title, reason, source })

const topology = from('ISO 10303-42, informal propositions')
const quality = from('Product data quality criteria, as in VDA 4955')
const assembly = from('ISO 10303-44, and CAx-IF practice for assemblies')
const property = from('CAx-IF practice for validation properties')

const HEALED = 'Some receivers repair it, and others get a wrong volume or loose surfaces.'

/** The codes of the checks of shapes, assemblies and stated properties. */
export const SHAPE_CLASSES: ImpactClasses = {
  'shell-open': topology(
    'harmful',
    'A solid is not closed',
    'The receiver gets loose surfaces instead of a solid, or a wrong volume and mass.',
  ),
  'shell-unsewn': topology(
    'suspect',
    'Faces do not share their edges',
    'The receiver gets a solid only if it sews the faces together.',
  ),
  'shell-non-manifold': topology(
    'suspect',
    'More than two faces meet at an edge',
    'Many modellers refuse such a solid, or split it.',
  ),
  'face-repeated': topology(
    'harmful',
    'A face is there twice',
    'The receiver may count it twice in the area and the volume, or fail to make a solid.',
  ),
  'face-reversed': topology(
    'harmful',
    'A face is reversed',
    `The file contradicts itself about which side the material is on. ${HEALED}`,
  ),
  'loop-reversed': topology(
    'harmful',
    'A loop runs the wrong way',
    `The file contradicts itself about which side of the loop the face is on. ${HEALED}`,
  ),
  'sheet-inconsistent': topology(
    'suspect',
    'Faces of a surface point different ways',
    'It is drawn well, but offsetting or thickening it goes wrong.',
  ),
  'solid-inside-out': topology(
    'harmful',
    'A solid is inside out',
    `As written, it is all of space but the part. ${HEALED}`,
  ),
  'void-inside-out': topology(
    'suspect',
    'A void is inside out',
    'Most receivers go by its being called a void. One that goes by its faces adds it to the volume.',
  ),
  'void-outside': topology(
    'harmful',
    'A void lies outside its solid',
    'One receiver takes it for a second body, and another takes it from the volume or drops it.',
  ),
  'loop-open': topology(
    'harmful',
    'A loop does not close',
    'The receiver must guess the outline of the face, or loses the face.',
  ),
  'loop-unordered': topology(
    'suspect',
    'The edges of a loop are out of order',
    'A receiver that does not sort them gets a wrong face or none.',
  ),
  'loops-cross': topology(
    'harmful',
    'The bounds of a face cross',
    'It is not clear what belongs to the face, so receivers trim it differently or lose it.',
  ),
  'vertex-off-edge': topology(
    'harmful',
    'A vertex is off its edges',
    'The gap is wider than receivers sew, so they distort the edges or leave the solid open.',
  ),
  'edge-off-face': topology(
    'harmful',
    'An edge is off its face',
    'The gap is wider than receivers sew, so they distort the face or leave the solid open.',
  ),
  'edge-reversed': topology(
    'suspect',
    'An edge contradicts its line',
    'Most receivers go by the vertices, but a strict one refuses the edge.',
  ),
  'edge-unusable': topology(
    'suspect',
    'The line of an edge cannot be used',
    'The receiver must rebuild it from the vertices, or loses the faces beside it.',
  ),
  'knots-broken': topology(
    'suspect',
    'A spline may come apart at a knot',
    'Many modellers refuse such a spline, or split it.',
  ),
  'small-gap': quality(
    'suspect',
    'Faces or edges fit loosely',
    'Some receivers sew a gap of this size, and others leave the solid open.',
  ),
  'accuracy-not-kept': quality(
    'note',
    'The stated accuracy is not kept',
    'The gaps are wider than the file says, but narrow enough for any receiver to sew.',
  ),
  'sliver-face': quality(
    'suspect',
    'A face is a sliver',
    'A receiver may drop it, and meshing, offsetting and machining often fail there.',
  ),
  'short-edge': quality(
    'suspect',
    'An edge is very short',
    'A receiver may merge its ends, and meshing often fails there.',
  ),
  'shape-unchecked': {
    ...topology('note', 'Shapes that were not inspected', 'Stepbench draws them, but does not inspect this kind.'),
    isGap: true,
  },
  'index-out-of-range': topology(
    'harmful',
    'A mesh names a point that it lacks',
    'The receiver loses those facets, or the whole mesh.',
  ),
  'mesh-open': topology(
    'harmful',
    'A solid mesh is not closed',
    'It has no volume, and cannot be printed or cut as it is.',
  ),
  'mesh-inconsistent': topology(
    'harmful',
    'Facets of a solid face inwards',
    'The volume comes out wrong, and a viewer may show holes.',
  ),
  'mesh-inside-out': topology(
    'harmful',
    'A solid mesh is inside out',
    'The volume comes out negative, and a viewer may show the far side.',
  ),

  'assembly-cycle': assembly(
    'harmful',
    'An assembly holds itself',
    'No receiver can build it. Some stop, and others leave components out.',
  ),
  'occurrence-unplaced': assembly(
    'harmful',
    'A component has no placement',
    'The receiver leaves it out, or puts it at the origin.',
  ),
  'assembly-unplaced': assembly(
    'suspect',
    'An assembly does not place its components',
    'It is only a list of parts, so the receiver shows each where it was modelled.',
  ),
  'occurrence-placed-twice': assembly(
    'harmful',
    'A component has two placements',
    'Receivers choose either place, or show it in both.',
  ),
  'placement-reversed': assembly(
    'suspect',
    'A placement is written the wrong way round',
    'A receiver that does not consult the product structure misplaces the component.',
  ),
  'placement-mismatched': assembly(
    'harmful',
    'A placement is of another product',
    'The parts list and the model disagree about what is there.',
  ),
  'occurrence-repeated': assembly(
    'suspect',
    'A part is twice in the same place',
    'The model looks right, but the parts list and the mass count it twice.',
  ),

  'property-wrong': property(
    'harmful',
    'A stated property does not match the shape',
    'The sender measured another shape than the file holds, so something was lost or changed on the way.',
  ),
  'property-doubtful': property(
    'suspect',
    'A stated property differs',
    'The sender may have measured roughly or by other rules, or the shape may have changed on the way.',
  ),
  'property-zero': property(
    'suspect',
    'A property is stated as 0',
    'The sender probably did not measure it. A receiver that compares it reports a failure.',
  ),
  'property-unchecked': {
    ...property('note', 'Stated properties were not compared', 'They need a figure that could not be computed.'),
    isGap: true,
  },
}
