#include <netrel/error.h>

GQuark netrel_error_quark(void)
{
    return g_quark_from_static_string("netrel-error-quark");
}
