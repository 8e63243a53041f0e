#include "config.h"

#include <netrel/version.h>

const char *netrel_version(void)
{
    return PACKAGE_VERSION;
}
