"""The meaning of an OpenAPI document, whatever its order, its references and its schemas' names.

The meaning is a list of places, each with its rules. A place is a route, or a value in a request or
a reply, such as "request POST /v1/fit application/json .points[]". Curves, spaces and regions stand
in many places, so their members are listed once, as in "request curve .degree".
"""

import json

LOWER_BOUNDS = ("minimum", "exclusiveMinimum", "minItems", "minLength")
UPPER_BOUNDS = ("maximum", "exclusiveMaximum", "maxItems", "maxLength")
ABSENCES = ("x-absent-with", "x-absent-for")
METHODS = ("get", "post", "put", "patch", "delete")


class Document:
    def __init__(self, daemon):
        self.root = json.loads(daemon.send("GET", "/openapi.json").body)
        self.places = {}  # The rules of each place: several, if copies of a schema differ.
        self.expanded = []
        for path, item in self.root["paths"].items():
            for method, route in self.resolve(item).items():
                if method in METHODS:
                    self.add_route(f"{method.upper()} {path}", route)

    def resolve(self, node):
        """The node, with what it refers to and what it lists under `allOf` merged into it."""
        parts = list(node.get("allOf", ()))
        if "$ref" in node:
            target = self.root
            for key in node["$ref"].split("/")[1:]:
                target = target[key.replace("~1", "/").replace("~0", "~")]
            parts.append(target)
        own = {key: value for key, value in node.items() if key not in ("$ref", "allOf")}
        merged = {}
        for part in [*map(self.resolve, parts), own]:
            for key, value in part.items():
                if key == "properties":
                    value = {**merged.get(key, {}), **value}
                elif key == "required" and isinstance(value, list):
                    value = merged.get(key, []) + value
                merged[key] = value
        return merged

    def add(self, place, rules):
        if rules not in self.places.setdefault(place, []):
            self.places[place].append(rules)

    def add_route(self, name, route):
        self.add(f"route {name}", {"operationId": route.get("operationId")})
        for parameter in map(self.resolve, route.get("parameters", ())):
            place = f"request {name} {parameter['in']} .{parameter['name']}"
            self.add_schema(place, parameter["schema"], parameter.get("required"))
        self.add_content(f"request {name}", self.resolve(route.get("requestBody", {})))
        for status, response in route["responses"].items():
            response = self.resolve(response)
            # All routes share their problems, however the document spells the statuses.
            place = f"reply {name}" if status == "200" else "reply problem"
            self.add_content(place, response)
            for header, value in response.get("headers", {}).items():
                self.add_schema(f"{place} header .{header}", self.resolve(value)["schema"])

    def add_content(self, place, message):
        for media_type, content in message.get("content", {}).items():
            self.add_schema(f"{place} {media_type}", content["schema"], separator=" ")

    def add_schema(self, place, schema, required=False, separator=""):
        schema = self.resolve(schema)
        if place.startswith("request") and "anyOf" in schema:
            # A release may add a spelling, and the one that it has promised stays first.
            schema = self.resolve(schema["anyOf"][0])
        self.add(place, rules_of(schema, required))
        if kind := shared_kind(schema):
            place, separator = f"{place.split()[0]} {kind}", " "
            if (place, schema) in self.expanded:
                return
            self.expanded.append((place, schema))
        for name, member in schema.get("properties", {}).items():
            is_required = name in schema.get("required", ())
            self.add_schema(f"{place}{separator}.{name}", member, is_required)
        if "items" in schema:
            self.add_schema(f"{place}[]", schema["items"])


def shared_kind(schema):
    members = schema.get("properties", {})
    if "segments" in members:
        return "curve"
    if "fill_rule" in members and "curves" in members:
        return "region"
    return "space" if "multiplicities" in members else None


def rules_of(schema, required):
    kept = ("enum", "default", "pattern", "multipleOf", *ABSENCES, *LOWER_BOUNDS, *UPPER_BOUNDS)
    rules = {key: schema[key] for key in kept if key in schema}
    if "const" in schema:
        rules["enum"] = [schema["const"]]
    if "type" in schema:
        types = [shared_kind(schema) or schema["type"]]
        rules["type"] = sorted(schema["type"]) if isinstance(schema["type"], list) else types
    if required:
        rules["required"] = True
    return rules
