<?php

declare(strict_types=1);

namespace SmartyNative\Benches;

/** Folders that are removed when the script ends. */
final class Scratch
{
    private static ?string $root = null;
    private static int $count = 0;

    public static function folder(): string
    {
        if (self::$root === null) {
            mkdir(self::$root = realpath(sys_get_temp_dir()) . '/smarty-bench-' . bin2hex(random_bytes(4)), 0700);
            register_shutdown_function(fn () => exec('rm -rf ' . escapeshellarg(self::$root)));
        }
        mkdir($folder = sprintf('%s/%04d', self::$root, ++self::$count));
        return $folder;
    }
}
