/** The IFC agreements that are EXPRESS rules, and so can be stepped through. */
export const IN_EXPRESS = `bbx001 blt001 blt002 blt003 gem002 gem003 gem004 gem051 gem052 grf003 grf006 grf008 mpd001
  ojp001 ojt001 pjs002 pjs101 pse002 sps001 sps002 sps003 sps005 sps007 sps008`.split(/\s+/)
