#include "model/sheets/vocabulary.hpp"
#include <array>

namespace packlab::sheets {

const std::vector<Synonyms>& vocabulary() {
    static const std::vector<Synonyms> all{
        {Word::length, "length lengths len long lange laenge longueur largo longitud lunghezza lengte"},
        {Word::width, "width wide breadth breite largeur larg ancho anchura larghezza breedte"},
        {Word::height, "height high tall hgt ht hohe hoehe hauteur haut alto altura altezza hoogte"},
        {Word::depth, "depth deep tiefe profondeur prof profundidad fondo profondita diepte"},
        {Word::thickness,
         "thickness thick thk dicke starke staerke materialstarke epaisseur ep espesor grosor spessore dikte"},
        {Word::size,
         "dimensions dimension dims size sizes meas measurement measurements masse abmessung abmessungen grosse "
         "groesse taille dimensiones medidas tamano dimensioni misure afmeting afmetingen maten"},
        {Word::count,
         "quantity quantities qty qnty count copies menge anzahl anz stuckzahl stueckzahl quantite qte nombre nb nbre "
         "cantidad cant quantita qta aantal hoeveelheid"},
        {Word::amount, "amount"},
        {Word::stock,
         "stock instock available onhand inventory bestand lager verfugbar disponible existencias giacenza disponibile "
         "voorraad"},
        {Word::weight, "weight mass wt wgt gewicht gew poids pds peso massa"},
        {Word::payload,
         "payload capacity maxload loadlimit loadcapacity nutzlast zuladung traglast tragfahigkeit chargeutile "
         "cargautil cargamaxima portata laadvermogen"},
        {Word::tare, "tare tara tarra empty emptyweight leergewicht eigengewicht poidsavide leeggewicht"},
        {Word::cost, "cost costs price preis kosten prix cout precio coste costo prezzo prijs"},
        {Word::rotation,
         "rotation rotations orientation rotate canrotate rotatable allowrotation drehbar drehung drehen pivotable "
         "rotacion girar rotazione ruotabile draaibaar rotatie"},
        {Word::upright, "upright keepupright thissideup thiswayup aufrecht stehend debout verticale rechtop"},
        {Word::grain,
         "grain graindirection grained maserung faserrichtung fil sensdufil veta venatura nerf nerfrichting"},
        {Word::enabled, "enabled enable include included active aktiv actif activo attivo actief"},
        {Word::disabled, "disabled exclude excluded skip inactive deaktiviert inactif"},
        {Word::carton,
         "carton ctn box case package pkg parcel crate pallet master karton kiste paket packstuck palette colis caisse "
         "caja bulto cartone collo scatola doos"},
        {Word::cartons,
         "cartons ctns boxes cases packages pkgs parcels crates pallets kartons kisten pakete packstucke paletten "
         "palettes caisses cajas bultos cartoni colli kolli scatole dozen"},
        {Word::piece,
         "piece pc unit item each ea product part panel article artikel teil einzel unitaire unite pieza unidad "
         "unitario pezzo stuk"},
        {Word::pieces, "pieces pcs units stuck stueck stk stck pces unites piezas unidades uds pezzi pz stuks"},
        {Word::per, "per pro je par por"},
        {Word::total, "total ttl tot sum line gesamt summe totale totaal"},
        {Word::number, "no nr num number numero nummer"},
        {Word::gross, "gross brutto brut bruto lordo"},
        {Word::net, "net nett netto neto"},
        {Word::raw,
         "raw rough cut cutting tocut blank roh zuschnitt debit coupe corte grezzo grezza taglio ruw ruwe zaag "
         "zaagmaat"},
        {Word::finished, "finished finish final fertig fini finie finale capable acabado finito finita afgewerkt"},
        {Word::inner,
         "inner inside internal interior usable innen lade interieur interieure utile interno interna binnen"},
        {Word::outer,
         "outer outside external exterior overall aussen exterieur exterieure externo externa esterno esterna buiten"},
        {Word::most,
         "max maximum maximal limit allowed permitted zul zulassig zulassiges maxi maximo maxima massimo massima "
         "maximaal maximale"},
        {Word::filler,
         "of in the to by order ordered ship shipped shipping delivered delivery required needed packed container "
         "sheet board bar vehicle truck cargo optional bestell liefer versand de du des d en commandee commande del "
         "pedido pedida di ordinata ordine van bestelde besteld eur usd gbp euro"},
        {Word::irrelevant,
         "volume vol cbm area surface volumen flache volumetric edge edges edging edgeband band banding holes grooving "
         "kante kanten chant chants door date owner note notes comment comments remark remarks tax sale regular code "
         "id class url image"},
        {Word::rule,
         "stack stacking tier tiers layers hazmat hazardous dangerous adr kerf trim stapel gerbage axle min minimum"},
    };
    return all;
}

std::string_view titles_of_names() {
    return "id sku itemid itemno itemnumber itemcode partno partnumber productid productcode articleno code ref "
           "reference name itemname productname label item part product article box container bin sheet type "
           "description merchantsku designation artikelnummer artikelnr artikel bezeichnung bauteil teil nom libelle "
           "referencia articulo descripcion pieza codice articolo nome descrizione naam omschrijving onderdeel";
}

std::string_view titles_of_remarks() {
    return "name itemname productname product description itemdescription productdescription desc goods contents note "
           "notes comment comments remark remarks instructions handling handlinginstructions customer consignee "
           "bezeichnung beschreibung bemerkung bemerkungen hinweis kommentar kunde designation libelle remarque "
           "remarques "
           "commentaire client descripcion notas observaciones cliente descrizione omschrijving opmerking opmerkingen "
           "klant";
}

std::string_view words_for_banding() {
    return "edge edging edgeband edgebanding band banding eb kante chant canto bordo";
}

std::string_view words_for_edge(std::size_t edge) {
    constexpr std::array<std::string_view, 4> words{"l1 length1 long1 longueur1 front top vorne avant",
                                                    "l2 length2 long2 longueur2 back rear bottom hinten arriere",
                                                    "w1 b1 s1 width1 short1 largeur1 left links gauche",
                                                    "w2 b2 s2 width2 short2 largeur2 right rechts droite"};
    return words.at(edge);
}

std::string_view words_for_yes() {
    return "yes y true 1 x ja j wahr oui vrai si verdadero vero waar";
}

std::string_view words_for_no() {
    return "no n false 0 nein falsch non faux falso nee onwaar";
}

}  // namespace packlab::sheets
