/** Why one item cannot be drawn. It ends the work on that item and on no other. */
export class GeometryFault extends Error {
  override readonly name = 'GeometryFault'

  /** `reason` is a clause, such as `its outline is not closed`. */
  constructor(
    reason: string,
    readonly code: 'bad-geometry' | 'unsupported-geometry' | 'meshing-failed' = 'bad-geometry',
    /** The instance to blame, where it is known. */
    readonly culprit?: number,
  ) {
    super(reason)
  }
}
