<?php

declare(strict_types=1);

namespace SmartyNative\Tests;

/** Debian's Apache with mod_php and OPcache, serving a folder. */
final class Apache extends Daemon
{
    private const MODULES = '/usr/lib/apache2/modules';

    public readonly string $url;

    /** @param array<string, string> $settings For php.ini. */
    public function __construct(private readonly string $folder, array $settings)
    {
        $address = '127.0.0.1:' . self::freePort();
        $this->url = "http://$address";
        [$modules, $version] = [self::MODULES, PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION];
        $user = posix_geteuid() === 0 ? "User #65534\nGroup #65534" : '';
        file_put_contents("$folder/apache.conf", <<<CONF
            ServerName localhost
            Listen $address
            $user
            PidFile $folder/apache.pid
            ErrorLog /dev/stderr
            LoadModule mpm_prefork_module $modules/mod_mpm_prefork.so
            LoadModule authz_core_module $modules/mod_authz_core.so
            LoadModule php_module $modules/libphp$version.so
            StartServers 2
            MinSpareServers 1
            MaxRequestWorkers 2
            PHPIniDir $folder
            DocumentRoot $folder
            SetHandler application/x-httpd-php
            CONF);
        $this->configure($settings);
        // Apache signals its whole process group.
        $this->start(['setsid', '/usr/sbin/apache2', '-f', "$folder/apache.conf", '-DFOREGROUND'], 'resuming normal');
    }

    /** @param array<string, string> $settings */
    public function reloadGracefully(array $settings): void
    {
        $this->configure($settings);
        $starts = fn (): int => substr_count($this->log(), 'resuming normal');
        $before = $starts();
        $this->signal('USR1');
        for ($tries = 0; $tries < 1000 && $starts() === $before; $tries++) {
            usleep(10_000);
        }
        expect($starts() > $before, 'Apache to start again', $this->log());
    }

    /** @param array<string, string> $settings */
    private function configure(array $settings): void
    {
        $settings += ['opcache.enable' => '1', 'opcache.file_update_protection' => '0', 'display_errors' => '1'];
        $lines = array_map(fn (string $name) => "$name=\"$settings[$name]\"\n", array_keys($settings));
        file_put_contents("$this->folder/php.ini", $lines);
    }
}
