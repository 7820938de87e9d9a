"""`sample` on scipy, as a bare ASGI application."""

import numpy as np
import orjson
from scipy.interpolate import BSpline


async def app(scope, receive, send):
    parts = [await receive()]
    while parts[-1].get("more_body"):
        parts.append(await receive())
    request = orjson.loads(b"".join(part["body"] for part in parts))
    curve = request["curve"]
    spline = BSpline(curve["knots"], curve["points"], curve["degree"])
    t = np.linspace(spline.t[0], spline.t[-1], request["count"])
    if request["format"] == "f32":
        body = np.column_stack([t, spline(t)]).astype("<f4").tobytes()
    else:
        body = orjson.dumps({"t": t, "points": spline(t)}, option=orjson.OPT_SERIALIZE_NUMPY)
    headers = [(b"content-length", str(len(body)).encode())]
    await send({"type": "http.response.start", "status": 200, "headers": headers})
    await send({"type": "http.response.body", "body": body})
