import { type Call, DateTime } from "../../src/kit.ts";
import { inZone, localZone, type Zone } from "../../src/values/dates/zones.ts";

/** The zone that `$env.TZ` names, or else the machine's. */
export function zoneOf(call: Call): Zone {
  return localZone(call.context.env.variables.get("TZ")?.toString());
}

export function localNow(call: Call): DateTime {
  return inZone(DateTime.now().epochNanos, zoneOf(call));
}
