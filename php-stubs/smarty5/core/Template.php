<?php

namespace Smarty;

/** One use of a template, with its variables. */
#[\AllowDynamicProperties]
class Template extends TemplateBase
{
    use \SmartyNative\Common\TemplateMembers;

    public const CACHING_NOCACHE_CODE = 9999;

    // From the trait: $template_resource to $endRenderCallbacks

    /** @var Template\Source|null */
    private $source = null;

    /** @var Template\Compiled|null */
    private $compiled = null;

    /** @var Template\Cached|null */
    private $cached = null;

    /** @var object|null */
    private $compiler = null;

    /** @var Runtime\InheritanceRuntime|null */
    private $inheritance = null;

    /** @var string|null */
    private $left_delimiter = null;

    /** @var string|null */
    private $right_delimiter = null;

    /**
     * @param string $template_resource
     * @param string|null $_cache_id
     * @param string|null $_compile_id
     * @param int|null $_caching
     * @param bool $_isConfig
     */
    public function __construct(
        $template_resource,
        Smarty $smarty,
        ?Data $_parent = null,
        $_cache_id = null,
        $_compile_id = null,
        $_caching = null,
        $_isConfig = false
    ) {
        \SmartyNative\template_init(
            $this,
            $template_resource,
            $smarty,
            $_parent,
            $_cache_id,
            $_compile_id,
            $_caching,
            null,
            $_isConfig
        );
    }

    public function __destruct()
    {
        if ($this->cached?->is_locked && $this->smarty->cache_locking) {
            $this->cached->handler->releaseLock($this->smarty, $this->cached);
        }
    }

    /** @return string */
    public function fetch()
    {
        return \SmartyNative\fetch($this);
    }

    public function display()
    {
        \SmartyNative\display($this);
    }

    public function isCached(): bool
    {
        return \SmartyNative\is_cached($this);
    }

    /**
     * @param string $template_name
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @param int|null $caching
     * @param int|null $cache_lifetime
     */
    public function renderSubTemplate(
        $template_name,
        $cache_id,
        $compile_id,
        $caching,
        $cache_lifetime,
        array $extra_vars = [],
        ?int $scope = null,
        ?string $currentDir = null
    ) {
        \SmartyNative\render_sub_template(
            $this,
            $template_name,
            $cache_id,
            $compile_id,
            $caching,
            $cache_lifetime,
            $extra_vars,
            $scope,
            $currentDir
        );
    }

    // From the trait: _isSubTpl()

    /** @return string|null */
    public function getTemplateId()
    {
        return $this->templateId;
    }

    /** @return Template\Source */
    public function getSource()
    {
        return $this->source;
    }

    /** @param Template\Source $source */
    public function setSource($source): void
    {
        $this->source = $source;
    }

    /**
     * @param bool $forceNew
     * @return Template\Compiled
     */
    public function getCompiled($forceNew = false)
    {
        return \SmartyNative\get_compiled($this, $forceNew);
    }

    /** @return object */
    public function getCompiler()
    {
        return \SmartyNative\running_compiler($this) ?? $this->compiler ??= $this->getSource()->createCompiler();
    }

    public function mustCompile(): bool
    {
        return \SmartyNative\must_compile($this);
    }

    // From the trait: compileTemplateSource()

    /** @param bool $forceNew */
    public function getCached($forceNew = false): Template\Cached
    {
        return \SmartyNative\get_cached($this, $forceNew);
    }

    /** @return string|null */
    public function getCachedContent()
    {
        return \SmartyNative\get_cached_content($this);
    }

    // From the trait: writeCachedContent()

    /** @param string|null $compile_id */
    public function setCompileId($compile_id)
    {
        $this->compile_id = $compile_id;
        $this->getCompiled(true);
        $this->cached = null;
    }

    /** @param string|null $cache_id */
    public function setCacheId($cache_id)
    {
        $this->cache_id = $cache_id;
        $this->cached = null;
    }

    public function getInheritance(): Runtime\InheritanceRuntime
    {
        return $this->inheritance ??= new Runtime\InheritanceRuntime();
    }

    public function setInheritance(Runtime\InheritanceRuntime $inheritanceRuntime)
    {
        $this->inheritance = $inheritanceRuntime;
    }

    /** @return string */
    public function getLeftDelimiter()
    {
        return $this->left_delimiter ?? $this->getSmarty()->getLeftDelimiter();
    }

    /** @param string $left_delimiter */
    public function setLeftDelimiter($left_delimiter)
    {
        $this->left_delimiter = $left_delimiter;
    }

    /** @return string */
    public function getRightDelimiter()
    {
        return $this->right_delimiter ?? $this->getSmarty()->getRightDelimiter();
    }

    /** @param string $right_delimiter */
    public function setRightDelimiter($right_delimiter)
    {
        $this->right_delimiter = $right_delimiter;
    }

    /**
     * @param string $variable
     * @return string|null
     */
    public function getStreamVariable($variable)
    {
        trigger_error(
            'Using stream variables (\`\{$foo:bar\}\`)is deprecated.',
            E_USER_DEPRECATED
        );
        return \SmartyNative\get_stream_variable($this, $variable);
    }

    /** @return never */
    public function capture_error()
    {
        throw new Exception("Not matching {capture} open/close in '$this->template_resource'");
    }

    /**
     * @param string $content
     * @param string $functions
     * @param bool $cache
     * @return string
     */
    public function createCodeFrame($content = '', $functions = '', $cache = false, ?Compiler\Template $compiler = null)
    {
        return (new Compiler\CodeFrame($this))->create($content, $functions, $cache, $compiler);
    }
}
