site_name: Recipe
@RECIPE@
  highlightjs: false # the theme would load it from another host
