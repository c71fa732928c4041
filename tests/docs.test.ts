import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { expect, test } from 'vitest'

const pages = readdirSync('docs', { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => posix.join('docs', name.replaceAll('\\', '/')))
const forUsers = pages.filter((page) => !page.startsWith('docs/contributing/'))

const proseOf = (page) => readFileSync(page, 'utf8').replace(/^```[^]*?^```/gm, '')
const linksOf = (page) =>
  Array.from(
    proseOf(page)
      .replace(/`[^`]*`/g, '')
      .matchAll(/\]\(([^):]+)\)/g),
    ([, link]) => link,
  )
const anchorsOf = (page) =>
  Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  )

test('every link of the manual leads to a file, and to a heading in it', () => {
  const isBroken = (page, link) => {
    const [file, anchor] = link.split('#')
    const target = file ? join(dirname(page), file) : page
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor))
  }
  const broken = ['README.md', ...pages].flatMap((page) =>
    linksOf(page).flatMap((link) => (isBroken(page, link) ? `${page}: ${link}` : [])),
  )
  expect(broken).toEqual([])
})

test('the README lists every page for users, and the guide every other', () => {
  const listed = ['README.md', 'docs/contributing/README.md'].flatMap((index) =>
    linksOf(index).map((link) => posix.join(posix.dirname(index), link)),
  )
  expect(pages.filter((page) => !listed.includes(page))).toEqual([])
})

test('a page for users names no source file or test', () => {
  expect(forUsers.filter((page) => /src-(main|shared|renderer)|tests\/|npm run test/.test(proseOf(page)))).toEqual([])
})
