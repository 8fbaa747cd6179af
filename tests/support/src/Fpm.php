<?php

declare(strict_types=1);

namespace SmartyNative\Tests;

/** A PHP-FPM server with OPcache. Unless a pool says otherwise, workers are replaced only if they crash. */
final class Fpm extends Daemon
{
    public readonly string $folder;
    /** @var array<string, string> By the name of the pool. */
    private array $addresses = [];

    /**
     * @param array<string, string> $settings For php.ini.
     * @param array<string, string> $pools Further lines of each pool's configuration, by its name.
     */
    public function __construct(string $parentFolder, array $settings, int $workers = 1, array $pools = ['test' => ''])
    {
        $this->folder = "$parentFolder/fpm-" . bin2hex(random_bytes(4));
        mkdir($this->folder);
        touch("$this->folder/errors.log");
        $configuration = "error_log = $this->folder/fpm.log\n";
        foreach ($pools as $name => $lines) {
            do {
                $address = '127.0.0.1:' . self::freePort();
            } while (in_array($address, $this->addresses, true));
            $this->addresses[$name] = $address;
            $configuration .= "[$name]\nlisten = $address\npm = static\npm.max_children = $workers\n$lines\n";
        }
        file_put_contents("$this->folder/fpm.conf", $configuration);

        $binary = dirname(PHP_BINARY, 2) . '/sbin/php-fpm' . PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION;
        $command = [$binary, '--nodaemonize', '--force-stderr', '--allow-to-run-as-root'];
        $settings += [
            'opcache.enable' => '1',
            'opcache.file_update_protection' => '0',
            'error_reporting' => '-1',
            'display_errors' => '0',
            'log_errors' => '1',
            'error_log' => "$this->folder/errors.log",
            'session.save_path' => $this->folder,
        ];
        foreach ($settings as $name => $value) {
            array_push($command, '-d', "$name=$value");
        }
        $this->start([...$command, '--fpm-config', "$this->folder/fpm.conf"], 'ready to handle connections');
    }

    /** A connection holds a worker for as long as it is open. */
    public function connect(string $pool = 'test'): FastCgi
    {
        return new FastCgi($this->addresses[$pool]);
    }

    /** @return list<string> The lines of PHP's error log, without their times. */
    public function errors(): array
    {
        return preg_replace('/^\[.*?\] /', '', file("$this->folder/errors.log", FILE_IGNORE_NEW_LINES));
    }
}
