/* netrel: exact network reliability.
 *
 * Unless a function says otherwise: arguments are borrowed for the call and are not NULL; text is
 * UTF-8; a const result belongs to the object it came from; and a GError ** may be NULL. The
 * library never prints, and separate objects may be used from separate threads. */
#pragma once

#include <netrel/builder.h>
#include <netrel/cuts.h>
#include <netrel/decimal.h>
#include <netrel/error.h>
#include <netrel/evaluate.h>
#include <netrel/network.h>
#include <netrel/options.h>
#include <netrel/quantity.h>
#include <netrel/version.h>
