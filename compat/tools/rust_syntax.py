"""The types of rustdoc's JSON, written as Rust source outside their crate."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

Json = Any
Path = tuple[str, ...]

# Modules of the standard library whose public paths are two levels deep.
NESTED = {("sync", "atomic"), ("sync", "mpsc")}
PRELUDE = {
    *("Option", "Result", "Vec", "String", "Box", "Iterator", "IntoIterator", "FromIterator"),
    *("Clone", "Copy", "Default", "Send", "Sync", "Sized", "Unpin", "From", "Into", "AsRef"),
    *("Eq", "PartialEq", "Ord", "PartialOrd", "Fn", "FnMut", "FnOnce", "Drop"),
}


class Unnameable(Exception):
    """A user cannot write this type or trait, so no program depends on its path."""


@dataclass(frozen=True)
class Syntax:
    """Writes the types of one crate. `public` maps where an item is defined to a public path."""

    crate: Json
    public: dict[Path, str]
    self_type: str = "Self"
    elided: str = ""

    def name(self, item_id: int) -> str:
        defined = tuple(self.crate["paths"][str(item_id)]["path"])
        root, *modules, name = defined
        if defined in self.public:
            return self.public[defined]
        if root in ("core", "alloc", "std"):
            if name in PRELUDE and modules[0] not in ("fmt", "io"):
                return str(name)
            depth = 2 if tuple(modules[:2]) in NESTED else 1
            return "::".join(["std", *modules[:depth], name])
        if root == "serde_core":
            return f"serde::{modules[0]}::{name}"
        raise Unnameable("::".join(defined))

    def path(self, path: Json) -> str:
        return self.name(path["id"]) + self.arguments(path["args"])

    def arguments(self, arguments: Json) -> str:
        if not arguments:
            return ""
        if call := arguments.get("parenthesized"):
            inner = replace(self, elided="")
            output = f" -> {inner.type(call['output'])}" if call["output"] else ""
            return f"({', '.join(map(inner.type, call['inputs']))}){output}"
        angled = arguments["angle_bracketed"]
        words = [*map(self.argument, angled["args"]), *map(self.constraint, angled["constraints"])]
        return f"<{', '.join(words)}>" if words else ""

    def argument(self, argument: Json) -> str:
        if "lifetime" in argument:
            return self.lifetime(argument["lifetime"])
        return self.type(argument["type"]) if "type" in argument else str(argument["const"]["expr"])

    def constraint(self, constraint: Json) -> str:
        binding = constraint["binding"]
        if "equality" in binding:
            return f"{constraint['name']} = {self.argument(binding['equality'])}"
        return f"{constraint['name']}: {self.bounds(binding['constraint'])}"

    def lifetime(self, name: str | None) -> str:
        return name if name and name != "'_" else self.elided or name or ""

    def bounds(self, bounds: list[Json]) -> str:
        return " + ".join(map(self.bound, bounds))

    def bound(self, bound: Json) -> str:
        if "outlives" in bound:
            return self.lifetime(bound["outlives"])
        if "use" in bound:
            names = [self.lifetime(one.get("lifetime")) or one["param"] for one in bound["use"]]
            return f"use<{', '.join(names)}>"
        trait = bound["trait_bound"]
        return ("?" if trait["modifier"] == "maybe" else "") + self.polymorphic(trait)

    def polymorphic(self, trait: Json) -> str:
        lifetimes = ", ".join(one["name"] for one in trait["generic_params"])
        return (f"for<{lifetimes}> " if lifetimes else "") + self.path(trait["trait"])

    def type(self, whole: Json) -> str:
        [(kind, it)] = whole.items()
        match kind:
            case "primitive":
                return "!" if it == "never" else str(it)
            case "generic":
                return self.self_type if it == "Self" else str(it)
            case "resolved_path":
                return self.path(it)
            case "tuple":
                return f"({', '.join(map(self.type, it))}{',' * (len(it) == 1)})"
            case "slice":
                return f"[{self.type(it)}]"
            case "array":
                return f"[{self.type(it['type'])}; {it['len']}]"
            case "impl_trait":
                return f"impl {self.bounds(it)}"
            case "dyn_trait":
                lifetime = [it["lifetime"]] if it["lifetime"] else []
                return f"dyn {' + '.join([*map(self.polymorphic, it['traits']), *lifetime])}"
            case "borrowed_ref":
                target = self.type(it["type"])
                target = f"({target})" if target.startswith(("dyn ", "impl ")) else target
                words = [self.lifetime(it["lifetime"]), "mut" * it["is_mutable"], target]
                return "&" + " ".join(filter(None, words))
            case "qualified_path":
                return f"<{self.type(it['self_type'])} as {self.path(it['trait'])}>::{it['name']}"
        raise NotImplementedError(kind)

    def generics(self, *scopes: Json) -> Generics:
        generics = Generics([], [], [])
        for scope in scopes:
            for parameter in scope["params"]:
                [(kind, it)] = parameter["kind"].items()
                name = parameter["name"]
                if kind == "lifetime":
                    generics.lifetimes.append(name)
                    generics.conditions.extend(f"{name}: {other}" for other in it["outlives"])
                elif kind == "const":
                    generics.parameters.append((name, f"const {name}: {self.type(it['type'])}"))
                elif not it["is_synthetic"]:
                    generics.parameters.append((name, name))
                    if it["bounds"]:
                        generics.conditions.append(f"{name}: {self.bounds(it['bounds'])}")
            for predicate in scope["where_predicates"]:
                it = predicate["bound_predicate"]
                generics.conditions.append(f"{self.type(it['type'])}: {self.bounds(it['bounds'])}")
        return generics


@dataclass
class Generics:
    lifetimes: list[str]
    parameters: list[tuple[str, str]]
    """Each one's name and declaration."""
    conditions: list[str]

    def declared(self, *more: str) -> str:
        return angled([*self.lifetimes, *(declared for _, declared in self.parameters), *more])

    def names(self) -> list[str]:
        return [name for name, _ in self.parameters]

    def where(self) -> str:
        return f" where {', '.join(self.conditions)}" if self.conditions else ""


def angled(words: list[str]) -> str:
    return f"<{', '.join(words)}>" if words else ""
