import { once } from 'node:events'
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { dirname } from 'node:path'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { CATALOGUE, sha256Of } from '@main/schemas/catalogue'
import { addSchema, installSchema, listSchemas } from '@main/schemas/library'
import { scratchFolder } from '../../support/folders'
import { fakeProxy, withoutProxies } from '../../support/proxy'

const TEXT = Buffer.from('SCHEMA yard; END_SCHEMA;')
const LIBRARY = 'home/schemas/v1'

describe('adding', () => {
  it('copies a file with the short forms that it needs', async () => {
    const pathOf = scratchFolder({
      'a.exp': 'SCHEMA site; USE FROM yard; END_SCHEMA;',
      'b.exp': TEXT,
      'c.exp': 'SCHEMA c;',
    })
    expect((await addSchema(pathOf('a.exp'))).map(({ name }) => name)).toEqual(['site', 'yard'])
    expect(listSchemas().available.filter(({ origin }) => origin === 'library')).toHaveLength(2)
  })

  it('neither repeats a file nor replaces another of the same name', async () => {
    const pathOf = scratchFolder({ 'one/y.exp': TEXT, 'two/y.exp': `${TEXT}\n-- newer` })
    for (const name of ['one/y.exp', 'one/y.exp', 'two/y.exp']) await addSchema(pathOf(name))
    expect(readdirSync(pathOf(LIBRARY)).sort()).toEqual(['y-2.exp', 'y.exp'])
    expect(readFileSync(pathOf(`${LIBRARY}/y.exp`))).toEqual(TEXT)
  })

  it('keeps every one of several files of one name that are added at once', async () => {
    const texts = [1, 2, 3, 3].map((edition) => `${TEXT} -- ${edition}`)
    const pathOf = scratchFolder(Object.fromEntries(texts.map((text, at) => [`${at}/x.exp`, text])))
    const added = await Promise.all(texts.map((_, at) => addSchema(pathOf(`${at}/x.exp`))))
    expect(added.map(([{ path }]) => readFileSync(path, 'utf8'))).toEqual(texts)
    expect(readdirSync(pathOf(LIBRARY)).sort()).toEqual(['x-2.exp', 'x-3.exp', 'x.exp'])
  })

  it.each(['a.exp', 'b.exp'])('refuses %s, which is or needs a schema that is cut off', async (name) => {
    const pathOf = scratchFolder({
      'a.exp': 'SCHEMA site; USE FROM yard; END_SCHEMA;',
      'b.exp': 'SCHEMA yard;\nENTITY pu',
    })
    await expect(addSchema(pathOf(name))).rejects.toThrow(`${pathOf('b.exp')} is incomplete: it is cut off at line 2`)
    expect(existsSync(pathOf(LIBRARY))).toBe(false)
  })

  it('adds a schema with a flaw, and says what it is', async () => {
    const pathOf = scratchFolder({ 'a.exp': 'SCHEMA yard;\nENTITY pump; tag : lable; END_ENTITY; END_SCHEMA;' })
    const warning = expect.stringMatching(/has 1 error.* line 2 of a\.exp: lable/)
    expect(await addSchema(pathOf('a.exp'))).toMatchObject([{ name: 'yard', origin: 'library', warning }])
  })

  it('refuses junk and a data file', async () => {
    await expect(addSchema(scratchFolder({ 'a.txt': 'Dear all' })('a.txt'))).rejects.toThrow('not an EXPRESS schema')
    await expect(addSchema(scratchFolder({ 'a.stp': 'ISO-10303-21;' })('a.stp'))).rejects.toThrow(
      'declares no EXPRESS schema',
    )
  })
})

describe('installing', () => {
  /** Puts `yarde1` in the catalogue, and answers for it from a loopback mirror. */
  async function publish(answer) {
    const pathOf = scratchFolder()
    withoutProxies()
    const asked = []
    const server = createServer((request, response) => (asked.push(request.url), answer(response))).listen(
      0,
      '127.0.0.1',
    )
    await once(server, 'listening')
    const origin = `http://127.0.0.1:${server.address().port}`
    vi.stubEnv('STEPBENCH_SCHEMA_MIRROR', `${origin}/mirror/`)
    const facts = { bytes: TEXT.length, sha256: sha256Of(TEXT), part: null, versions: [] }
    CATALOGUE.push({ key: 'yarde1', name: 'yard', edition: 'Yard 1', title: '', url: `${origin}/y.exp`, ...facts })
    onTestFinished(() => {
      CATALOGUE.pop()
      server.close().closeAllConnections()
    })
    return { pathOf, asked, origin }
  }

  it('downloads once, by key or by name', async () => {
    const { pathOf, asked } = await publish((response) => response.end(TEXT))
    const expected = { name: 'yard', edition: 'Yard 1', origin: 'library', path: pathOf(`${LIBRARY}/yarde1.exp`) }
    expect([await installSchema('yarde1'), await installSchema('YARD')]).toEqual([expected, expected])
    expect(asked).toEqual(['/mirror/y.exp'])
    expect(listSchemas().catalogue.filter(({ installed }) => installed)).toMatchObject([{ key: 'yarde1' }])
  })

  it.each([
    ['other bytes', (response) => response.end(TEXT.toString().toUpperCase()), 'checksum'],
    ['too much, without end', (response) => response.write(Buffer.alloc(1000)), 'checksum'],
    ['an error', (response) => response.writeHead(404).end(), 'the server answered 404'],
    ['a broken connection', (response) => response.destroy(), 'could not be downloaded'],
  ])('keeps nothing when it gets %s', async (_, answer, message) => {
    const { pathOf } = await publish(answer)
    await expect(installSchema('yarde1')).rejects.toThrow(message)
    expect(existsSync(pathOf(LIBRARY))).toBe(false)
  })

  it.each([
    ['HTTP_PROXY', 'http://'],
    ['http_proxy', ''],
  ])('goes through the proxy in %s', async (name, scheme) => {
    const { asked, origin } = await publish((response) => response.end())
    const proxy = await fakeProxy(TEXT)
    vi.stubEnv(name, scheme + proxy.host)
    await installSchema('yarde1')
    expect([asked, proxy.asked]).toEqual([[], [`GET ${origin}/mirror/y.exp`]])
  })

  it.each(['HTTPS_PROXY', 'https_proxy'])(
    'logs in to the proxy in %s, and keeps the password to itself',
    async (name) => {
      const { origin } = await publish((response) => response.end())
      const proxy = await fakeProxy()
      vi.stubEnv('STEPBENCH_SCHEMA_MIRROR', origin.replace('http', 'https'))
      vi.stubEnv(name, `http://me:secret@${proxy.host}`)
      await expect(installSchema('yarde1')).rejects.toThrow(/^(?!.*secret).*407.*check HTTPS_PROXY/)
      expect(proxy.asked).toEqual([`CONNECT ${new URL(origin).host} Basic ${btoa('me:secret')}`])
    },
  )

  it.each(['NO_PROXY', 'no_proxy'])('goes straight to a host in %s', async (name) => {
    const { asked } = await publish((response) => response.end(TEXT))
    const proxy = await fakeProxy()
    vi.stubEnv('HTTP_PROXY', proxy.host)
    vi.stubEnv(name, 'localhost, 127.0.0.1')
    await installSchema('yarde1')
    expect([asked, proxy.asked]).toEqual([['/mirror/y.exp'], []])
  })

  it('says on failure where the file is, and a place where it is then found', async () => {
    const { origin, asked } = await publish((response) => response.writeHead(403).end())
    const { message } = await installSchema('yarde1').catch((error) => error)
    expect(message).toContain(`from ${origin}/mirror/y.exp `)
    const [, path] = /save it as (.+\.exp) /.exec(message)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, TEXT)
    expect(await installSchema('yarde1')).toMatchObject({ path, edition: 'Yard 1' })
    expect(asked).toHaveLength(1)
  })

  it('can be cancelled', async () => {
    const controller = new AbortController()
    await publish(() => controller.abort(new Error('enough')))
    await expect(installSchema('yarde1', { signal: controller.signal })).rejects.toThrow(/^enough$/)
  })

  it('suggests a key', async () => {
    await publish((response) => response.end())
    await expect(installSchema('yrade1')).rejects.toThrow('Did you mean yarde1?')
  })
})
