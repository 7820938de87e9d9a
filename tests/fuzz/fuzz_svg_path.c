/* SVG path data, in and out. */
#include "importing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_round_trip(spl_svg_path_import, spl_svg_path_export, data, size);
    return 0;
}
