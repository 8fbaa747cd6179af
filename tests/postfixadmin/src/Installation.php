<?php

declare(strict_types=1);

namespace PostfixAdmin\Tests;

/** Debian's package, unpacked into a temporary folder, with an SQLite database and some accounts. */
final class Installation
{
    public const ADMIN = 'admin@example.com';
    public const USER = 'ada@example.com';
    public const PASSWORD = 'correct-horse-42';

    public readonly string $application;

    public function __construct(public readonly string $folder)
    {
        $this->application = "$this->folder/usr/share/postfixadmin";
    }

    public function setUp(): void
    {
        // Installing the package would configure a database and a web server for the whole machine.
        run(['apt-get', 'download', 'postfixadmin'], $this->folder);
        run(['dpkg-deb', '--extract', $this->package(), $this->folder]);
        // Debian 13's package links to the system's Smarty, where Debian 12's has a copy.
        symlink('/usr/share/php', "$this->folder/usr/share/php");
        $this->configure();
        run([PHP_BINARY, 'upgrade.php'], "$this->application/public");
        $this->addAccounts();
    }

    public function version(): string
    {
        return trim(run(['dpkg-deb', '--field', $this->package(), 'Version']));
    }

    private function package(): string
    {
        return glob("$this->folder/postfixadmin_*.deb")[0];
    }

    /** Puts real files in place of the package's links into /etc and /var. */
    private function configure(): void
    {
        foreach (['config.inc.php', 'config.local.php', 'templates_c'] as $link) {
            unlink("$this->application/$link");
        }
        mkdir("$this->application/templates_c");
        copy("$this->folder/etc/postfixadmin/config.inc.php", "$this->application/config.inc.php");

        $database = "$this->folder/postfixadmin.sqlite";
        touch($database);
        // The package expects dbconfig-common to have written this file.
        file_put_contents(
            "$this->application/dbconfig.inc.php",
            "<?php\n\$dbtype = 'sqlite';\n\$dbname = '$database';\n\$dbuser = \$dbpass = '';\n",
        );

        $settings = var_export([
            'configured' => true,
            'encrypt' => 'md5crypt',
            'emailcheck_resolve_domain' => 'NO',
            'vacation' => 'YES',
        ], true);
        file_put_contents("$this->application/config.local.php", "<?php\n\$CONF = $settings + \$CONF;\n");
    }

    private function addAccounts(): void
    {
        $password = ['--password', self::PASSWORD, '--password2', self::PASSWORD];
        $this->add('admin', self::ADMIN, '--superadmin', '1', ...$password);
        $this->add('domain', 'example.com', '--description', 'Tools & <Dies>', '--aliases', '20', '--mailboxes', '20');
        $this->add('domain', 'example.org', '--description', 'Zweigstelle Köln');
        $this->add('mailbox', self::USER, '--name', 'Ada "Åda" O\'Neil', '--welcome_mail', '0', ...$password);
        $this->add('alias', 'sales@example.com', '--goto', self::USER);
    }

    private function add(string $kind, string ...$arguments): void
    {
        run([PHP_BINARY, 'postfixadmin-cli.php', $kind, 'add', ...$arguments], "$this->application/scripts");
    }
}
