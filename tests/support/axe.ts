import axe from 'axe-core'

/** The serious and critical violations that axe finds in a page, or in the part `within`, one line for each element. */
export async function seriousViolations(page, within = page.locator('html')) {
  // Evaluated, since the page's content security policy admits no other script.
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axe.source)
  const { violations } = await within.evaluate((part) => globalThis.axe.run(part, { resultTypes: ['violations'] }))
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 200)} ${failureSummary}`),
    )
}
