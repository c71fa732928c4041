import { gzipSync, unzipSync, zipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { pack, unpack } from '@shared/part21/archives/container'
import { sniffLanguage } from '@shared/part21/sniff'
import { bytesOf, exchangeText } from '../../../support/exchange'

const text = exchangeText("#1=A('ø');")
const bytes = bytesOf(text)

describe('containers', () => {
  it.each([
    ['plain text', bytes],
    ['gzip', gzipSync(bytes)],
    ['a zip of one file', zipSync({ anything: bytes })],
    [
      'a zip with other files',
      zipSync({ 'notes.txt': bytesOf('x'), 'a.ifc': bytes, '__MACOSX/._a.ifc': bytesOf('x') }),
    ],
    ['an edition 3 archive', zipSync({ 'part.stp': bytesOf('x'), 'ISO-10303.p21': bytes })],
    ['UTF-16 LE', Buffer.from(text, 'utf16le')],
    ['UTF-16 BE', Buffer.from(text, 'utf16le').swap16()],
  ])('unpacks %s, and packs an edit the same way', (_, stored) => {
    const { bytes: unpacked, container } = unpack(stored)
    expect(unpacked).toEqual(bytes)
    const edited = bytesOf(exchangeText('#2=B();'))
    const again = unpack(pack(edited, container))
    expect([again.bytes, again.container.archive?.kind, again.container.utf16]).toEqual([
      edited,
      container.archive?.kind,
      container.utf16,
    ])
  })

  it('keeps the other files of a zip', () => {
    const { container } = unpack(zipSync({ 'notes.txt': bytesOf('keep'), 'a.stp': bytes }))
    expect(unzipSync(pack(bytes, container))['notes.txt']).toEqual(bytesOf('keep'))
  })

  it.each([
    [gzipSync(bytes).subarray(0, 40), 'gzip archive that is damaged'],
    [zipSync({ 'a.stp': bytes }).subarray(0, 60), 'zip archive that is damaged'],
    [zipSync({ 'a.stp': bytes, 'b.stp': bytes }), '2 STEP or IFC files'],
    [zipSync({ 'a.txt': bytes, 'b.txt': bytes }), 'no STEP or IFC file'],
  ])('refuses bad archive %#', (stored, message) => expect(() => unpack(stored)).toThrow(message))
})

describe('telling the language', () => {
  it.each([
    [text, 'part21'],
    [`/* SCHEMA s; */\n${text}`, 'part21'],
    ['#1=A();', 'part21'],
    ['\ufeffschema s; end_schema;', 'express'],
    ['(* ISO-10303-21; *)\nSCHEMA s;', 'express'],
    ['ENTITY e; END_ENTITY;', 'express'],
  ])('case %#', (sample, language) => expect(sniffLanguage(bytesOf(sample))).toBe(language))

  it.each([
    [' \n', 'empty'],
    ['\x00\x01\x02', 'binary data'],
    ['<!DOCTYPE html>', 'web page'],
    ['<?xml version="1.0"?><model/>', 'XML'],
    ['version https://git-lfs.example/spec', 'Git LFS'],
    ['solid cube\nfacet normal', 'STL'],
    ['Dear colleague', 'not a STEP file'],
  ])('refuses %j', (sample, message) => expect(() => sniffLanguage(bytesOf(sample))).toThrow(message))
})
