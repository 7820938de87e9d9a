/* Reading a container's limits from its control groups. */
#include "container.h"
#include "harness.h"

/* `script` makes the groups' files, in a folder that stands for /sys/fs/cgroup. */
static void assert_limits(const char *membership, const char *script, double processors,
                          double memory)
{
    char mount[] = "/tmp/splined-groups-XXXXXX";
    assert_non_null(mkdtemp(mount));
    assert_int_equal(shell(NULL, 0, "cd %s; echo '%s' >self; %s", mount, membership, script), 0);
    char *self = text_format("%s/self", mount);
    struct container limits = {.processors = 8, .memory = 1e10};
    container_narrow(&limits, self, mount);
    shell(NULL, 0, "rm -r %s", mount);
    free(self);
    assert_true(limits.processors == processors);
    assert_true(limits.memory == memory);
}

static void version_2(void **state)
{
    (void)state;
    assert_limits("0::/", "echo 150000 100000 >cpu.max; echo 5000 >memory.max", 1.5, 5000);
    assert_limits("0::/", "echo max 100000 >cpu.max; echo max >memory.max", 8, 1e10);
    assert_limits("0::/", "echo 900000 100000 >cpu.max", 8, 1e10);
}

static void the_tightest_ancestor_binds(void **state)
{
    (void)state;
    assert_limits(
        "0::/pod/app",
        "mkdir -p pod/app other; echo 7000 >pod/app/memory.max; echo 6000 >pod/memory.max;"
        "echo 2 1 >pod/app/cpu.max; echo 3 1 >cpu.max; echo 1 >other/memory.max",
        2, 6000);
}

static void version_1(void **state)
{
    (void)state;
    const char *membership = "4:memory:/docker/1f\n3:cpu,cpuacct:/docker/1f";
    assert_limits(membership,
                  "mkdir memory cpu,cpuacct; echo 5000 >memory/memory.limit_in_bytes; cd cpu,*;"
                  "echo 50000 >cpu.cfs_quota_us; echo 100000 >cpu.cfs_period_us",
                  0.5, 5000);
    assert_limits(
        membership,
        "mkdir cpu,cpuacct; cd cpu,*; echo -1 >cpu.cfs_quota_us; echo 1 >cpu.cfs_period_us", 8,
        1e10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(version_2),
        cmocka_unit_test(the_tightest_ancestor_binds),
        cmocka_unit_test(version_1),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
