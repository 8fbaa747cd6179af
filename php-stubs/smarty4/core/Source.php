<?php

/** Where a template comes from. */
class Smarty_Template_Source
{
    use \SmartyNative\Common\SourceMembers;

    // From the trait: $uid to $content

    /** @var string|false|null */
    public $filepath = null;

    /** @var Smarty|null */
    public $smarty = null;

    /** @var string */
    public $compiler_class = 'Smarty_Internal_SmartyTemplateCompiler';

    /** @var string */
    public $template_lexer_class = 'Smarty_Internal_Templatelexer';

    /** @var string */
    public $template_parser_class = 'Smarty_Internal_Templateparser';

    /** @var string|null The file, where the file resource has found it. */
    private $foundPath = null;

    /** @var int|null The fingerprint of the policy that has allowed its location. */
    private $checkedUnder = null;

    /**
     * @param string $resource
     * @param string $type
     * @param string $name
     */
    public function __construct(Smarty $smarty, $resource, $type, $name)
    {
        $this->handler = Smarty_Resource::load($smarty, $type);
        [$this->smarty, $this->resource, $this->type, $this->name] = [$smarty, $resource, $type, $name];
    }

    /**
     * @param string|null $template_resource
     * @return Smarty_Template_Source
     */
    public static function load(
        ?Smarty_Internal_Template $_template = null,
        ?Smarty $smarty = null,
        $template_resource = null
    ) {
        return \SmartyNative\load_source(
            $_template,
            $smarty,
            $template_resource,
            is_a(static::class, Smarty_Template_Config::class, true)
        );
    }

    // From the trait: getTimeStamp() to getContent()
}
