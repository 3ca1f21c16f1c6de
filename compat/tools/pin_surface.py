"""Writes Rust source that compiles only while a release's public surface is still there.

    python3 compat/tools/pin_surface.py CHECKOUT_OF_THE_RELEASE compat/VERSION/surface

The source names every public path, calls every function with its released signature, matches every
struct and enum, implements every open trait, and asks for every trait that a type implemented.
"""

from __future__ import annotations

import json
import os
import pathlib
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import replace

from rust_syntax import Generics, Json, Path, Syntax, Unnameable, angled

# The compiler's own traits, which no program on stable Rust can name.
UNSTABLE = {"Freeze", "StructuralPartialEq", "UnsafeUnpin"}
MARKERS = {"Send", "Sync", "Sized"}


def document(checkout: pathlib.Path) -> dict[str, Json]:
    """Rustdoc's JSON for each published library. That output needs a nightly option."""
    metadata = ["cargo", "metadata", "--no-deps", "--format-version=1"]
    workspace = json.loads(subprocess.check_output(metadata, cwd=checkout))
    names = [one["name"] for one in workspace["packages"] if one["publish"] is None]
    folder = pathlib.Path(workspace["target_directory"], "doc")
    files = {name: folder / f"{name.replace('-', '_')}.json" for name in sorted(names)}
    with tempfile.TemporaryDirectory() as scratch:
        rustdoc = pathlib.Path(scratch, "rustdoc")
        options = "-Zunstable-options --output-format=json"
        rustdoc.write_text(f'#!/bin/sh\nRUSTC_BOOTSTRAP=1 exec rustdoc {options} "$@"\n')
        rustdoc.chmod(0o755)
        command = ["cargo", "doc", "--no-deps", *(f"--package={name}" for name in names)]
        subprocess.check_call(command, cwd=checkout, env={**os.environ, "RUSTDOC": str(rustdoc)})
    return {file.stem: json.loads(file.read_text()) for file in files.values()}


def exports(crate: Json, module: Json, prefix: str) -> Iterator[tuple[str, int]]:
    """Each public path in a module and below it, with the item that it names."""
    for child in module["inner"]["module"]["items"]:
        item = crate["index"][str(child)]
        use = item["inner"].get("use")
        name, target = (use["name"], use["id"]) if use else (item["name"], child)
        found = crate["index"].get(str(target))
        if use and use["is_glob"]:
            yield from exports(crate, found, prefix)
            continue
        yield f"{prefix}::{name}", target
        if found and "module" in found["inner"]:
            yield from exports(crate, found, f"{prefix}::{name}")


class Pinner:
    """Writes the checks of one crate's items."""

    def __init__(self, crate: Json, public: dict[Path, str]) -> None:
        self.syntax, self.index = Syntax(crate, public), crate["index"]

    def item(self, path: str, item_id: int) -> Iterator[str]:
        yield f"use {path} as _;"
        item = self.index.get(str(item_id))
        if item is None:
            yield from self.foreign(path, item_id)
            return
        [(kind, it)] = item["inner"].items()
        if kind == "function":
            yield self.call(self.syntax, path, it)
        elif kind == "constant":
            yield f"const _: {self.syntax.type(it['type'])} = {path};"
        elif kind == "trait":
            yield from self.trait(path, it)
        elif kind in ("struct", "enum"):
            yield self.shape(path, item, it)
            yield from self.implementations([self.index[str(one)] for one in it["impls"]])
        elif kind not in ("module", "macro"):
            raise NotImplementedError(f"{path} is a {kind}")

    def foreign(self, path: str, item_id: int) -> Iterator[str]:
        """A type from another crate must stay that crate's type."""
        if self.syntax.crate["paths"][str(item_id)]["kind"] in ("struct", "enum"):
            yield f"fn same(it: {path}) -> {self.syntax.name(item_id)} {{ it }}"

    def call(self, syntax: Syntax, path: str, function: Json, *outer: Json, this: str = "") -> str:
        generics = syntax.generics(*outer, function["generics"])
        inputs = [syntax.type(given) for _, given in function["sig"]["inputs"]]
        receiver: Json = next(
            (given for name, given in function["sig"]["inputs"] if name == "self"), {}
        )
        if "borrowed_ref" in receiver and not receiver["borrowed_ref"]["lifetime"]:
            generics.lifetimes.insert(0, "'this")
            syntax = replace(syntax, elided="'this")
            inputs[0] = syntax.type(receiver)
        output = function["sig"]["output"]
        own = syntax.generics(function["generics"]).names()
        arguments = [f"a{k}" for k in range(len(inputs))]
        return (
            f"{'const ' * function['header']['is_const']}fn call"
            f"{generics.declared(*filter(None, [this]))}"
            f"({', '.join(f'{name}: {given}' for name, given in zip(arguments, inputs, strict=True))})"
            f"{f' -> {syntax.type(output)}' if output else ''}{generics.where()} "
            f"{{ {path}{'::' * bool(own)}{angled(own)}({', '.join(arguments)}) }}"
        )

    def shape(self, path: str, item: Json, it: Json) -> str:
        """A match on every field, which is exhaustive wherever a user's could be."""
        variants = [self.index[str(one)] for one in it.get("variants", [])]
        arms = [
            self.arm(f"{path}::{one['name']}", one, one["inner"]["variant"]) for one in variants
        ]
        if "kind" in it:
            arms = [self.arm(path, item, it)]
        elif is_open(item) or it["has_stripped_variants"]:
            arms.append("_ => {}")
        generics = self.syntax.generics(it["generics"])
        whole = path + angled(generics.lifetimes + generics.names())
        body = "".join(f"\n    {arm}" for arm in arms)
        return f"fn shape{generics.declared()}(it: &{whole}){generics.where()} {{ match it {{{body}\n}} }}"

    def arm(self, path: str, item: Json, it: Json) -> str:
        layout: Json
        [(kind, layout)] = it["kind"].items() if isinstance(it["kind"], dict) else [("tuple", [])]
        ids = layout if kind == "tuple" else layout["fields"]
        is_partial = (
            is_open(item) or None in ids or (kind != "tuple" and layout["has_stripped_fields"])
        )
        fields = [self.index[str(one)] for one in ids if one is not None]
        syntax = replace(self.syntax, self_type=path)
        names = [f"{field['name']}: f{k}" for k, field in enumerate(fields)] + [".."] * is_partial
        types = [syntax.type(field["inner"]["struct_field"]) for field in fields]
        checks = "".join(f" is::<{given}>(&raw const *f{k});" for k, given in enumerate(types))
        return f"{path} {{ {', '.join(names)} }} => {{{checks} }}"

    def implementations(self, blocks: list[Json]) -> Iterator[str]:
        plain: dict[str, list[str]] = {}
        for block in (one["inner"]["impl"] for one in blocks):
            trait = block["trait"]
            if (
                block["blanket_impl"]
                or block["is_negative"]
                or (trait and trait["path"] in UNSTABLE)
            ):
                continue
            try:
                syntax = replace(self.syntax, self_type=self.syntax.type(block["for"]))
                if trait is None:
                    yield from self.members(syntax, block)
                    continue
                bound, generics = self.bound(syntax, block), syntax.generics(block["generics"])
            except Unnameable as name:
                print(f"left out: an implementation that names {name}", file=sys.stderr)
                continue
            if generics.declared() or "'_" in syntax.self_type:
                yield implements(syntax.self_type, bound, generics)
            else:
                plain.setdefault(syntax.self_type, []).append(bound)
        for subject, bounds in plain.items():
            yield f"fn implements() where {subject}: {' + '.join(bounds)} {{}}"

    def bound(self, syntax: Syntax, block: Json) -> str:
        """The trait of an implementation, with its associated types."""
        members = [self.index.get(str(one)) for one in block["items"]]
        types = [
            f"{one['name']} = {syntax.type(one['inner']['assoc_type']['type'])}"
            for one in members
            if one and "assoc_type" in one["inner"]
        ]
        arguments = syntax.arguments(block["trait"]["args"])[1:-1]
        return syntax.name(block["trait"]["id"]) + angled([*filter(None, [arguments]), *types])

    def members(self, syntax: Syntax, block: Json) -> Iterator[str]:
        for member in (self.index[str(one)] for one in block["items"]):
            path, inner = f"<{syntax.self_type}>::{member['name']}", member["inner"]
            if "function" in inner:
                yield self.call(syntax, path, inner["function"], block["generics"])
            else:
                yield f"const _: {syntax.type(inner['assoc_const']['type'])} = {path};"

    def trait(self, path: str, it: Json) -> Iterator[str]:
        members = [self.index[str(one)] for one in it["items"]]
        syntax = replace(self.syntax, self_type="This")
        for member in members:
            name, inner = f"<This as {path}>::{member['name']}", member["inner"]
            if "function" in inner:
                yield self.call(syntax, name, inner["function"], this=f"This: {path}")
            elif "assoc_const" in inner:
                given = syntax.type(inner["assoc_const"]["type"])
                yield f"fn constant<This: {path}>() -> {given} {{ {name} }}"
        if it["is_dyn_compatible"] and not any("assoc_type" in one["inner"] for one in members):
            yield f"fn is_an_object(_: &dyn {path}) {{}}"
        supertraits = [one["trait_bound"]["trait"] for one in it["bounds"] if "trait_bound" in one]
        if {one["path"] for one in supertraits} <= MARKERS:
            required = " ".join(filter(None, map(self.required, members)))
            yield f"struct Users; impl {path} for Users {{ {required} }}"
        yield from self.implementations([self.index[str(one)] for one in it["implementations"]])

    def required(self, member: Json) -> str:
        """What a user's implementation of a trait must have for this member."""
        [(kind, it)] = member["inner"].items()
        if kind == "assoc_type":
            return f"type {member['name']} = ();"
        if it["has_body"]:
            return ""
        generics, output = self.syntax.generics(it["generics"]), it["sig"]["output"]
        inputs = [f"{name}: {self.syntax.type(given)}" for name, given in it["sig"]["inputs"]]
        result = f" -> {self.syntax.type(output)}" if output else ""
        head = f"fn {member['name']}{generics.declared()}({', '.join(inputs)})"
        return f"{head}{result}{generics.where()} {{ loop {{}} }}"


def is_open(item: Json) -> bool:
    return "non_exhaustive" in item["attrs"]


def implements(subject: str, bound: str, generics: Generics) -> str:
    """A bound on a generic type is only assumed where it is declared, so this calls for it."""
    inner = f"fn has{generics.declared(f'This: ?Sized + {bound}')}(){generics.where()} {{}}"
    call = f"has::{angled([*generics.names(), subject])}()"
    return f"fn implements{generics.declared()}(){generics.where()} {{ {inner} {call} }}"


def main(checkout: str, out: str) -> None:
    crates = document(pathlib.Path(checkout))
    paths = {
        name: list(exports(crate, crate["index"][str(crate["root"])], name))
        for name, crate in crates.items()
    }
    public = {
        tuple(crates[name]["paths"][str(item)]["path"]): path
        for name in crates
        for path, item in paths[name]
        if str(item) in crates[name]["index"]
    }
    folder = pathlib.Path(out)
    folder.mkdir(parents=True, exist_ok=True)
    for name, crate in crates.items():
        pinner = Pinner(crate, public)
        checks = dict.fromkeys(check for path in paths[name] for check in pinner.item(*path))
        lines = [
            c if c.startswith(("use", "const _")) else f"const _: () = {{ {c} }};" for c in checks
        ]
        head = (
            "// Written by compat/tools/pin_surface.py. If it does not compile, mend the crate.\n"
        )
        (folder / f"{name}.rs").write_text(head + "\n".join(lines) + "\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
