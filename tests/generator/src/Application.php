<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/** Sets a Smarty object up for a sample, with the sample's habits, and renders with it. */
final class Application
{
    /**
     * The first render compiles. The second finds what the process has kept, as a later request would, and the third
     * what the second has left.
     */
    private const RENDERS = 3;

    private object $smarty;
    private int $version;
    /** @var array<string, mixed> The variables that it has assigned by reference. */
    private array $shared = [];
    /** @var list<mixed> References that it merely holds. */
    private array $bound = [];

    /** @param class-string $class */
    public function __construct(string $class, int $version, private readonly Sample $sample, string $folder)
    {
        require_once __DIR__ . '/../subclasses.php';
        $class = match (true) {
            $this->has(Habit::OwnAssign) => AssigningSmarty::class,
            $this->has(Habit::Subclass) => TypedSmarty::class,
            default => $class,
        };
        [$this->smarty, $this->version] = [new $class(), $version];
        $this->configure($folder);
        $this->assign();
        if ($this->has(Habit::BoundTables)) {
            $this->bindTables();
        }
    }

    /** The output of each render, and what each has left in the variables that are shared with PHP. */
    public function run(): string
    {
        $output = '';
        $template = $this->has(Habit::HeldTemplate) && $this->version > 2
            ? $this->smarty->createTemplate(Sample::ENTRY, $this->smarty) : null;
        for ($render = 1; $render <= self::RENDERS; $render++) {
            if ($render === self::RENDERS && $this->has(Habit::Clone)) {
                $this->smarty = clone $this->smarty;
            }
            if ($render === 2) {
                $this->forgetTemplates();
            }
            Probes::start($this->smarty, $this->version);
            $output .= $template?->fetch() ?? $this->smarty->fetch(Sample::ENTRY);
            if ($this->shared !== []) {
                $output .= json_encode($this->shared, JSON_PARTIAL_OUTPUT_ON_ERROR);
                $this->shared['a'] = "render $render";
            }
        }
        return $output;
    }

    public function handleWarning(): void
    {
        if ($this->has(Habit::MeddlingHandler)) {
            $this->smarty->assign('b', 'warned');
        }
    }

    private function forgetTemplates(): void
    {
        if ($this->version === 5) {
            (new \ReflectionProperty(\Smarty\Smarty::class, 'templates'))->setValue($this->smarty, []);
        } elseif ($this->version > 2) {
            $this->smarty->_clearTemplateCache();
        }
    }

    private function has(Habit $habit): bool
    {
        return in_array($habit, $this->sample->habits, true);
    }

    private function configure(string $folder): void
    {
        $smarty = $this->smarty;
        if (property_exists($smarty, 'global_tpl_vars')) {
            // Smarty 4 keeps these for the whole process.
            $smarty::$global_tpl_vars = [];
        }
        if ($this->version === 2) {
            $smarty->template_dir = $smarty->config_dir = $smarty->compile_dir = $folder;
            $smarty->assign('unique', $folder);
        } else {
            $smarty->setTemplateDir($folder)->setConfigDir($folder)->setCompileDir($folder);
        }
        if ($this->has(Habit::OwnTemplateClass) && class_exists(OwnTemplate::class, false)) {
            $smarty->template_class = OwnTemplate::class;
        }
        foreach ($this->sample->settings as $name => $value) {
            $smarty->$name = $value;
        }
        // Smarty 2 writes a plugin's name into the compiled template, so it cannot take a closure.
        foreach ([Callbacks::class, Probes::class] as $class) {
            foreach ($class::PLUGINS as $name => $kind) {
                $this->version === 2
                    ? $smarty->{"register_$kind"}($name, [$class, $name])
                    : $smarty->registerPlugin($kind, $name, [$class, $name]);
            }
        }
    }

    private function assign(): void
    {
        [$smarty, $data] = [$this->smarty, $this->sample->data];
        $smarty->assign(['object' => $data['object']->make()] + $data);
        foreach ($this->has(Habit::References) ? ['a', 's'] : [] as $name) {
            $this->shared[$name] = $data[$name];
            Probes::assignByReference($smarty, $this->version, $name, $this->shared[$name]);
        }
        if ($this->has(Habit::OwnVariable) && $this->version > 2) {
            $smarty->tpl_vars['b'] = new OwnVariable($data['b']);
        }
        if ($this->has(Habit::BoundVariable)) {
            $this->bound[] = &$smarty->{$this->version === 2 ? '_tpl_vars' : 'tpl_vars'}['n'];
        }
    }

    private function bindTables(): void
    {
        $smarty = $this->smarty;
        $names = $this->version === 2
            ? ['_tpl_vars', '_config', '_plugins', '_tag_stack', '_foreach', '_sections']
            : ['tpl_vars', 'config_vars', 'registered_plugins'];
        foreach ($names as $name) {
            $this->bound[] = &$smarty->$name;
        }
        $this->bound[] = &$smarty->{$names[2]}['modifier'];
        if ($this->version === 3 || $this->version === 4) {
            $this->bound[] = &$smarty->_cache['_tag_stack'];
        }
    }
}
