/*
 * malloc extends its heap through sbrk, 64 KiB at a time. But each growth of a module's memory
 * makes the JavaScript engine collect its garbage sooner, so this sbrk grows it by a quarter at
 * least.
 */
#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <unistd.h>

enum { PAGE = 1 << 16 };

static uint64_t memory_size(void)
{
    return (uint64_t)__builtin_wasm_memory_size(0) * PAGE;
}

static bool grow_memory(uint64_t bytes)
{
    return __builtin_wasm_memory_grow(0, (size_t)((bytes + PAGE - 1) / PAGE)) != SIZE_MAX;
}

/* NOLINTBEGIN(performance-no-int-to-ptr): an address here is an offset in the memory. */
void *sbrk(intptr_t increment)
{
    static uint64_t end; /* Of the heap. It starts at the end of the first memory. */
    uint64_t size = memory_size();
    if (end == 0)
        end = size;
    uint64_t wanted = end + (uintptr_t)increment;
    uint64_t lack = wanted > size ? wanted - size : 0;
    bool fits = lack == 0 || (lack < size / 4 && grow_memory(size / 4)) || grow_memory(lack);
    if (!fits) {
        errno = ENOMEM;
        return (void *)-1;
    }
    void *start = (void *)(uintptr_t)end;
    end = wanted;
    return start;
}
/* NOLINTEND(performance-no-int-to-ptr) */
