# Commands that Nushell offers as candidates for its standard library.

export use std-rfc/conversions *
export use std-rfc/kv *
export use std-rfc/path *
export use std-rfc/tables *

export use std-rfc/iter
export use std-rfc/pb
export use std-rfc/random
export use std-rfc/str
export use std-rfc/url
export use std-rfc/xml
