<?php

declare(strict_types=1);

namespace SmartyNative\Benches;

use Closure;

/** Any version of Smarty, or the extension, with the default settings. */
final class SmartyPage implements Page
{
    private const NAME = 'page.tpl';

    private readonly object $smarty;
    private readonly Task $task;
    /** @var array<string, mixed> */
    private readonly array $data;

    /** @param array<string, mixed> $data */
    public function __construct(string $folder, Workload $workload, array $data, private readonly bool $isSmarty2)
    {
        $this->task = $workload->task;
        $smarty = $this->smarty = class_exists('Smarty', false) ? new \Smarty() : new \Smarty\Smarty();
        if ($isSmarty2) {
            $smarty->template_dir = "$folder/templates";
            $smarty->compile_dir = "$folder/compiled";
            $smarty->cache_dir = "$folder/cache";
        } else {
            $smarty->setTemplateDir("$folder/templates");
            $smarty->setConfigDir("$folder/templates");
            $smarty->setCompileDir("$folder/compiled");
            $smarty->setCacheDir("$folder/cache");
        }
        $smarty->caching = (int) ($workload->task === Task::FetchCached);
        $onClosing = fn (Closure $plugin): Closure
            => fn (array $attributes, ?string $content): string => $content === null ? '' : $plugin($content);
        $this->register('modifier', $workload->modifiers);
        $this->register('function', $workload->tags);
        $this->register('block', array_map($onClosing, $workload->blockTags));
        $emit = fn (string $code): Closure => fn (): string => $isSmarty2 ? $code : "<?php $code ?>";
        $this->register($isSmarty2 ? 'compiler_function' : 'compiler', array_map($emit, $workload->compilerTags));
        $smarty->assign($this->data = $data);
    }

    public function render(): string
    {
        return $this->smarty->fetch(self::NAME);
    }

    public function repeat(int $times): void
    {
        if ($this->task === Task::Compile) {
            // Upstream cannot render a template that was compiled again after it had been loaded.
            $this->smarty->compile_id = 'again';
            while ($times-- > 0) {
                $this->compile();
            }
            return;
        }
        for ($smarty = $this->smarty; $times > 0; $times--) {
            $smarty->assign($this->data);
            $smarty->fetch(self::NAME);
        }
    }

    private function compile(): void
    {
        if ($this->isSmarty2) {
            $this->smarty->_compile_resource(self::NAME, $this->smarty->_get_compile_path(self::NAME));
        } else {
            $this->smarty->createTemplate(self::NAME, null, $this->smarty->compile_id)->compileTemplateSource();
        }
    }

    /** @param array<string, Closure> $plugins */
    private function register(string $kind, array $plugins): void
    {
        foreach ($plugins as $name => $plugin) {
            if ($this->isSmarty2) {
                // Smarty 2's compiler takes a method, but not a closure.
                $this->smarty->{"register_$kind"}($name, [$plugin, '__invoke']);
            } else {
                $this->smarty->registerPlugin($kind, $name, $plugin);
            }
        }
    }
}
