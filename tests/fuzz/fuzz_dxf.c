/* A DXF file, in and out. */
#include "importing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_round_trip(spl_dxf_import, spl_dxf_export, data, size);
    return 0;
}
