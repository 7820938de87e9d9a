/* The fast reader accepts, refuses and reads exactly what jansson alone does. */
#include "fuzz.h"
#include "support/readers.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    require(compare_readers((const char *)data, size) != READERS_DIFFER, "the readers agree");
    return 0;
}
